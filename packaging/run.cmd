@echo off
rem Starts Efir from this checkout, installing what is missing first. Arguments go to efir.
setlocal
call "%~dp0setup.cmd" || goto failed
rem Efir looks for rigctld.exe on the PATH, and then where Hamlib's installer puts it.
if defined EFIR_HAMLIB set "PATH=%EFIR_HAMLIB%\bin;%PATH%"
"%VENV%\Scripts\python.exe" -P -c "import sys, rigctl; sys.exit(not rigctl.find_rigctld())" || echo Hamlib was not found, so radios cannot be controlled. See docs\installing.md. 1>&2
"%VENV%\Scripts\python.exe" -P -m logger %*
exit /b %errorlevel%

:failed
rem After a double click the window would close before the message is read.
if "%~1"=="" pause
exit /b 1
