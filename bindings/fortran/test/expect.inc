! What the test programs share. Each has an integer `failures`.

  subroutine expect(name, holds)
    character(*), intent(in) :: name
    logical, intent(in) :: holds
    if (holds) return
    print *, "failed: ", name
    failures = failures + 1
  end subroutine

  subroutine same(name, found, expected)
    character(*), intent(in) :: name
    real(dp), intent(in) :: found(:)
    integer, intent(in) :: expected(:)
    call expect(name, size(found) == size(expected))
    if (size(found) == size(expected)) call expect(name, all(abs(found - expected) <= 0))
  end subroutine
