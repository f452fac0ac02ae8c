@echo off
setlocal
set "WEFT_JAVA=java"
if defined JAVA_HOME set "WEFT_JAVA=%JAVA_HOME%\bin\java"
"%WEFT_JAVA%" -XX:TieredStopAtLevel=1 -jar "%~dp0..\lib\weft-cli.jar" %*
exit /b %ERRORLEVEL%
