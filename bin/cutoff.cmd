@echo off
rem Runs Cutoff on Windows: from an unpacked archive, or from a checkout that Maven has built.
setlocal
set "CUTOFF_HOME=%~dp0.."
if exist "%CUTOFF_HOME%\pom.xml" set "CUTOFF_HOME=%CUTOFF_HOME%\cli\target"
if not exist "%CUTOFF_HOME%\cutoff-cli.jar" goto unbuilt

set "CUTOFF_JAVA=java"
if defined JAVA_HOME set "CUTOFF_JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%CUTOFF_HOME%\runtime\bin\java.exe" set "CUTOFF_JAVA=%CUTOFF_HOME%\runtime\bin\java.exe"

set "CUTOFF_COLLECTOR=-XX:+UseSerialGC -Xmn128m"
if "%~1"=="serve" set "CUTOFF_COLLECTOR=-XX:+UseParallelGC"
if "%~1"=="service" set "CUTOFF_COLLECTOR=-XX:+UseParallelGC"

"%CUTOFF_JAVA%" -XX:MaxRAMPercentage=60 -XX:-UsePerfData -Dfile.encoding=UTF-8 --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow %CUTOFF_COLLECTOR% %CUTOFF_JAVA_OPTS% -cp "%CUTOFF_HOME%\cutoff-cli.jar;%CUTOFF_HOME%\lib\*" dev.cutoff.cli.Main %*
if errorlevel 9009 goto nojava
exit /b %errorlevel%

:unbuilt
echo Cutoff is not built yet. Run: mvn package -DskipTests -pl cli -am 1>&2
exit /b 2

:nojava
echo Java was not found. Use the archive for Windows, which has its own; or install JDK 17 or later. 1>&2
exit /b 2
