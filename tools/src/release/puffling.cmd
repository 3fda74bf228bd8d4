@echo off
rem Runs the puffling command from a release archive.
rem JAVA_HOME picks the Java, and JAVA_OPTS passes options to it, such as -Xmx4g.
setlocal EnableExtensions DisableDelayedExpansion

set "PUFFLING_JAVA="
for %%j in (java.exe) do set "PUFFLING_JAVA=%%~$PATH:j"
if defined JAVA_HOME set "PUFFLING_JAVA=%JAVA_HOME%\bin\java.exe"
if not defined PUFFLING_JAVA goto no_java
set "PUFFLING_JAVA=%PUFFLING_JAVA:"=%"
if not exist "%PUFFLING_JAVA%" goto no_java

call :find_home
if not exist "%PUFFLING_HOME%\tools\lib\puffling.jar" goto no_jar

"%PUFFLING_JAVA%" -XX:MaxRAMPercentage=75 -Dsun.misc.unsafe.memory.access=allow "-Dpuffling.home=%PUFFLING_HOME%" %JAVA_OPTS% -jar "%PUFFLING_HOME%\tools\lib\puffling.jar" %*
exit /b %ERRORLEVEL%

rem Outside a subroutine, a script that is called by a quoted name may be told the wrong folder.
:find_home
for %%h in ("%~dp0..") do set "PUFFLING_HOME=%%~fh"
exit /b 0

:no_java
>&2 echo puffling: there is no java.exe; install Java 17 or later, or set JAVA_HOME
exit /b 74

:no_jar
>&2 echo puffling: there is no lib\puffling.jar beside this script; unpack the whole archive
exit /b 74
