C     FIXED-FORM CALLS WITH NO INTERFACE BLOCK, AND WITH LITERALS, WHICH
C     LIE IN READ-ONLY MEMORY.
      PROGRAM OLD
      IMPLICIT NONE
      EXTERNAL HORNER, RPOLY, CPOLY
      DOUBLE PRECISION A(0:5), R(0:7), OP(301), OPI(301)
      DOUBLE PRECISION ZR(300), ZI(300), E
      LOGICAL FAIL
      INTEGER I, N
      DATA A /11D0, -7D0, 8D0, -3D0, 2D0, 1D0/
      DATA OP /1D0, -7D0, 19D0, -13D0, 297*0D0/, OPI /301*0D0/
C     KASPAR'S FIRST CASE, AND ORDERS PAST THE DEGREE.
      CALL HORNER(5, A, 2, R, 2D0, .TRUE.)
      WRITE (*, '(3F6.0)') (R(I), I = 0, 2)
      CALL HORNER(5, A, 7, R, 2D0, .FALSE.)
      WRITE (*, '(8F6.0)') R
C     A FUSED STEP WOULD GIVE 6.04E-16.
      E = 2.718281828459045D0
      A(0) = -E
      A(1) = 1D0 + EPSILON(E)
      CALL HORNER(1, A, 0, R, E, .FALSE.)
      WRITE (*, '(ES9.2)') R(0)
C     (X - 1)(X**2 - 6X + 13)
      CALL RPOLY(OP, 3, ZR, ZI, FAIL)
      WRITE (*, '(L1, 6F4.0)') FAIL, (ZR(I), ZI(I), I = 1, 3)
C     (X - I)(X + 2)
      OP(2) = 2D0
      OP(3) = 0D0
      OPI(2) = -1D0
      OPI(3) = -2D0
      CALL CPOLY(OP, OPI, 2, ZR, ZI, FAIL)
      WRITE (*, '(L1, 4F4.0)') FAIL, (ZR(I), ZI(I), I = 1, 2)
C     BEYOND THE OLD CAPS: X**300 - 1.
      OP(2:300) = 0D0
      OP(301) = -1D0
      OPI = 0D0
      CALL RPOLY(OP, 300, ZR, ZI, FAIL)
      WRITE (*, '(2L1)') FAIL, ALL(ABS(HYPOT(ZR, ZI) - 1) .LT. 1D-15)
      ZR = 0D0
      CALL CPOLY(OP, OPI, 300, ZR, ZI, FAIL)
      WRITE (*, '(2L1)') FAIL, ALL(ABS(HYPOT(ZR, ZI) - 1) .LT. 1D-15)
C     A ZERO LEADING COEFFICIENT.
      OP(1) = 0D0
      N = 300
      CALL RPOLY(OP, N, ZR, ZI, FAIL)
      WRITE (*, '(L1, I2)') FAIL, N
      CALL CPOLY(OP, OPI, 300, ZR, ZI, FAIL)
      WRITE (*, '(L1)') FAIL
      END
