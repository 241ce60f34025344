@echo off
rem Runs the Java tests and linters, on the native core if MinGW and CMake are on the PATH.
rem Any arguments go to Maven.
echo check: skipping Spark, which needs Hadoop's winutils, the benchmarks, and every step of bin/check but java
call "%~dp0lib\maven.cmd" -Plint -pl java-src/commons-math3,java-src/hipparchus,java-src/fit,java-src/cli -am verify %*
exit /b %ERRORLEVEL%
