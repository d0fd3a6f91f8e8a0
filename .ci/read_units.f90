! Prints the units of speed_ms in winds.nc, as a Fortran model would read them.
program read_units
  use netcdf
  implicit none
  integer :: file, variable
  character(len=40) :: units = ""
  if (nf90_open("winds.nc", nf90_write, file) /= nf90_noerr) error stop "it does not open for writing"
  if (nf90_inq_varid(file, "speed_ms", variable) /= nf90_noerr) error stop "it has no speed_ms"
  if (nf90_get_att(file, variable, "units", units) /= nf90_noerr) error stop "its units are not characters"
  print "(a)", trim(units)
end program
