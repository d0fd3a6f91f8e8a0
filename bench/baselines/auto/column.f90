! The scaled column with no slip and constant K, on 0 < x < 1 (ten depth scales), for AUTO-07p.
! The state is U/G, V/G and their slopes. The parameters are n, 1/Ro, and the share of the wind that the ground stops.
subroutine func(ndim, y, icp, p, ijac, rate, dy, dp)
  implicit none
  integer :: ndim, icp(*), ijac
  real(8) :: y(4), p(*), rate(4), dy(*), dp(*), force(2)
  force = [1 + p(2) - y(1)**2 - y(2) * (y(2) + p(2)), y(1) * (y(2) + p(2) - p(1))]
  rate(1:2) = 10 * y(3:4)
  rate(3:4) = 20 * force / sqrt((2 + p(2)) * (1 - p(1) + p(2)))
end

subroutine bcnd(ndim, p, icp, nbc, ground, top, miss, ijac, dbc)
  implicit none
  integer :: ndim, icp(*), nbc, ijac
  real(8) :: p(*), ground(4), top(4), miss(4), dbc(*)
  miss(1:2) = ground(1:2) - [0d0, 1 - p(3)]
  miss(3:4) = top(3:4)
end

subroutine stpnt(ndim, y, p, x)
  implicit none
  integer :: ndim
  real(8) :: y(4), p(3), x
  y = [0, 1, 0, 0]
  p = [0d0, 1d-2, 0d0]
end

subroutine icnd
end
subroutine fopt
end
subroutine pvls
end
