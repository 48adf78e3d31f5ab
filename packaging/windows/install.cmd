@echo off
rem Add the bundle in this folder to the Start menu, and open .stow files with it. It needs no administrator.
cscript //nologo "%~dp0register.js"
pause
