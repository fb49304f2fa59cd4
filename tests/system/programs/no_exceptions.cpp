// Compiled twice into one program, with and without -fno-exceptions. Each half fails in its own way.
#include <horner.hpp>

std::size_t degree_or_abort(double leading);

#ifdef __cpp_exceptions
int main(int argc, char **) {
    try {
        horner::roots({0, 0});
    } catch (const horner::error &) {
        std::printf("caught, %zu\n", degree_or_abort(argc > 1 ? 0 : 1));
    }
}
#else
std::size_t degree_or_abort(double leading) { return horner::roots({0, leading}).size(); }
#endif
