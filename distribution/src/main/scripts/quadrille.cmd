@echo off
rem Runs Quadrille. It needs Java 17 or later, in JAVA_HOME or on the PATH.
rem QUADRILLE_OPTS holds options for the JVM, such as -Xmx8g, in place of the default memory settings.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if not defined QUADRILLE_OPTS set "QUADRILLE_OPTS=-XX:+UseSerialGC -Xms160m -Xmn96m -XX:MaxRAMPercentage=75"
"%JAVA%" -Xlog:disable -XX:-UsePerfData -Dsun.misc.unsafe.memory.access=allow -Dquadrille.terminal=detect %QUADRILLE_OPTS% -jar "%~dp0..\lib\quadrille-launcher.jar" %*
if %ERRORLEVEL% equ 9009 (
  echo error: Quadrille needs Java 17 or later; install it or set JAVA_HOME 1>&2
  exit /b 3
)
exit /b %ERRORLEVEL%
