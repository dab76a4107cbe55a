@echo off
rem Shared by run.cmd and bundle.cmd: installs what is missing and sets ROOT and VENV.
rem The argument is empty, or an extra of pyproject.toml in brackets.
for %%F in ("%~dp0..") do set "ROOT=%%~fF"
set "VENV=%ROOT%\.venv"
set "MARK=%VENV%\installed%~1"
if exist "%VENV%\Scripts\pip.exe" goto packages

rem Before 3.13, Python's monotonic clock on Windows ticks only every 16 ms.
for %%P in ("py -3.13" "py -3" "python") do (
    call %%~P -c "import sys; sys.exit(sys.version_info < (3, 11))" >nul 2>&1 && call %%~P -m venv "%VENV%" && goto packages
)
echo Efir needs Python 3.11 or later. Install it from https://www.python.org/ and try again. 1>&2
exit /b 1

:packages
(echo "%ROOT%" & type "%ROOT%\pyproject.toml" "%ROOT%\packaging\constraints.txt") >"%VENV%\wanted" 2>nul
fc /b "%VENV%\wanted" "%MARK%" >nul 2>&1 && exit /b 0
echo Installing Python packages into "%VENV%" 1>&2
"%VENV%\Scripts\python.exe" -m pip install --quiet --disable-pip-version-check --constraint "%ROOT%\packaging\constraints.txt" --editable "%ROOT%%~1" 1>&2 || exit /b 1
copy /y "%VENV%\wanted" "%MARK%" >nul
exit /b 0
