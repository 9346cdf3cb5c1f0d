@echo off
rem Runs ELLI's command line from its package. It needs only Java 17 or later.
setlocal DisableDelayedExpansion

set "ELLI_JAVA=java"
if defined JAVA_HOME set "ELLI_JAVA=%JAVA_HOME:"=%\bin\java.exe"

set "ELLI_MAJOR=0"
for /f "tokens=3 delims=.@-" %%v in ('^""%ELLI_JAVA%" --list-modules 2^>nul ^| findstr /b java.base@^"') do set "ELLI_MAJOR=%%v"
if %ELLI_MAJOR% LSS 17 (
  echo elli: Java 17 or later was not found. Install it, or name it in JAVA_HOME. 1>&2
  exit /b 4
)

set "ELLI_OPTIONS="
"%ELLI_JAVA%" --list-modules | findstr /b jdk.incubator.vector >nul && set "ELLI_OPTIONS=%ELLI_OPTIONS% --add-modules=jdk.incubator.vector"
if %ELLI_MAJOR% GEQ 24 set "ELLI_OPTIONS=%ELLI_OPTIONS% --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow"

"%ELLI_JAVA%" "@%~dp0jvm.options" %ELLI_OPTIONS% %ELLI_JAVA_OPTS% -cp "%~dp0..\elli.jar;%~dp0..\lib\*" elli.tools.cli.Packaged %*
exit /b %ERRORLEVEL%
