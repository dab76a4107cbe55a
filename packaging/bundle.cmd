@echo off
rem Builds the folder dist\efir and, where NSIS is installed, the installer beside it.
rem EFIR_HAMLIB names the Hamlib folder to put in; otherwise an installed one is taken.
setlocal
call "%~dp0setup.cmd" [bundle] || exit /b 1
cd /d "%ROOT%"
if not defined EFIR_HAMLIB for /d %%D in ("%ProgramFiles%\hamlib*") do set "EFIR_HAMLIB=%%~fD"
if not defined EFIR_HAMLIB echo Hamlib was not found, so users will have to install it themselves. 1>&2
.venv\Scripts\python.exe -m PyInstaller --noconfirm --log-level WARN packaging\efir.spec || exit /b 1

set "PATH=%PATH%;%ProgramFiles(x86)%\NSIS;%ProgramFiles%\NSIS"
where /q makensis || (
    echo dist\efir is ready. Install NSIS to make an installer of it too. 1>&2
    exit /b 0
)
for /f "tokens=2" %%V in ('dist\efir\efir.exe --version') do set "VERSION=%%V"
makensis /V2 /INPUTCHARSET UTF8 /DVERSION=%VERSION% packaging\efir.nsi
exit /b %errorlevel%
