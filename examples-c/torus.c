/* Ray-traces a torus: a quartic for each pixel, and one call for them all.
 * Usage: torus [PICTURE.pgm]. It prints a sketch in any case. */
#include <horner.h>
#include <math.h>
#include <stdio.h>

enum { WIDTH = 720, HEIGHT = 440, RAYS = WIDTH * HEIGHT };

typedef struct {
    double x, y, z;
} Vector;

/* The torus lies around the z axis: (|p|^2 + RING^2 - TUBE^2)^2 = 4 RING^2 (x^2 + y^2). */
static const double RING = 1, TUBE = 0.4;
static const Vector EYE = {0, -4.5, 2.4}, LIGHT = {-0.48, -0.36, 0.8};

static double dot(Vector u, Vector v) { return u.x * v.x + u.y * v.y + u.z * v.z; }

static Vector unit(Vector v) {
    const double length = sqrt(dot(v, v));
    return (Vector){v.x / length, v.y / length, v.z / length};
}

static Vector ray(int pixel) {
    const int column = pixel % WIDTH, row = pixel / WIDTH;
    const double right = (column - WIDTH / 2.0) / 1100, up = (HEIGHT / 2.0 - row) / 1100 - 0.03;
    return unit((Vector){right, (15 + 8 * up) / 17, (15 * up - 8) / 17});
}

/* From 0 to 1, where the ray d meets the torus at the distance t. */
static double brightness(Vector d, double t) {
    const Vector p = {EYE.x + t * d.x, EYE.y + t * d.y, EYE.z + t * d.z};
    const double inward = 1 - RING / sqrt(p.x * p.x + p.y * p.y);
    const Vector normal = unit((Vector){p.x * inward, p.y * inward, p.z});
    const Vector halfway = unit((Vector){LIGHT.x - d.x, LIGHT.y - d.y, LIGHT.z - d.z});
    return 0.1 + 0.6 * fmax(0, dot(normal, LIGHT)) + 0.28 * pow(fmax(0, dot(normal, halfway)), 60);
}

int main(int argc, char **argv) {
    static double a[5][RAYS], hits[4][RAYS];
    static int32_t counts[RAYS];
    static unsigned char picture[RAYS];
    for (int j = 0; j < RAYS; j++) {
        const Vector d = ray(j);
        const double b = 2 * dot(EYE, d), c = dot(EYE, EYE) + RING * RING - TUBE * TUBE, k = 4 * RING * RING;
        a[0][j] = c * c - k * (EYE.x * EYE.x + EYE.y * EYE.y);
        a[1][j] = 2 * b * c - 2 * k * (EYE.x * d.x + EYE.y * d.y);
        a[2][j] = b * b + 2 * c - k * (d.x * d.x + d.y * d.y);
        a[3][j] = 2 * b;
        a[4][j] = 1;
    }

    const horner_status status = horner_real_roots_each(a[0], 5, RAYS, 0, INFINITY, hits[0], counts);
    if (status != HORNER_OK) return fprintf(stderr, "%s\n", horner_status_message(status)), 1;

    int rays_with[5] = {0};
    for (int j = 0; j < RAYS; j++) {
        if (counts[j] < 0) return fprintf(stderr, "%s\n", horner_status_message(-counts[j])), 1;
        rays_with[counts[j]]++;
        picture[j] = (unsigned char)(counts[j] ? 255 * brightness(ray(j), hits[0][j]) : 255);
    }
    for (int row = 10; row < HEIGHT; row += 22) {
        for (int column = 0; column < WIDTH; column += 10) {
            const int grey = picture[row * WIDTH + column];
            putchar(grey == 255 ? ' ' : ".:-=+*#%"[grey / 32]);
        }
        putchar('\n');
    }
    printf("Of %d rays, %d cross the surface twice, %d four times, and %d an odd number of times.\n", RAYS,
           rays_with[2], rays_with[4], rays_with[1] + rays_with[3]);
    if (argc < 2) return 0;
    FILE *file = fopen(argv[1], "wb");
    const int written = file && fprintf(file, "P5 %d %d 255\n", WIDTH, HEIGHT) > 0 && fwrite(picture, RAYS, 1, file);
    if (!written || fclose(file)) return perror(argv[1]), 1;
    return 0;
}
