@echo off
rem Runs statmux. JAVA_HOME chooses the Java, and STATMUX_OPTS adds options for it.
setlocal
set "JAVA=java.exe"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%JAVA%" goto run
where /q java.exe && if not defined JAVA_HOME goto run
echo statmux: Java was not found. Install Java 17 or later, or set JAVA_HOME to it. 1>&2
exit /b 3

:run
"%JAVA%" -XX:+UseSerialGC -Xms64m -XX:NewSize=32m -XX:MaxRAMPercentage=75 -XX:-UsePerfData -Xlog:disable ^
  -XX:Tier4InvocationThreshold=60000 -XX:Tier4CompileThreshold=120000 ^
  -Dsun.misc.unsafe.memory.access=allow %STATMUX_OPTS% -jar "%~dp0..\lib\statmux.launcher.jar" %*
exit /b %ERRORLEVEL%
