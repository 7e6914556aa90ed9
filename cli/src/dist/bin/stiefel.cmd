@echo off
rem Runs the stiefel command. JAVA_HOME picks the JDK; STIEFEL_OPTS adds JVM options.
setlocal
set "STIEFEL_JAVA=java"
if defined JAVA_HOME set "STIEFEL_JAVA=%JAVA_HOME%\bin\java.exe"
"%STIEFEL_JAVA%" -Xlog:disable -XX:MaxRAMPercentage=75 %STIEFEL_OPTS% -jar "%~dp0..\lib\stiefel.jar" %*
exit /b %ERRORLEVEL%
