@echo off
rem Open .stow files with the bundle in this folder, for this user.
set KEY=HKCU\Software\Classes
reg add "%KEY%\.stow" /ve /d stowgui.plan /f
reg add "%KEY%\stowgui.plan" /ve /d "Stowage plan" /f
reg add "%KEY%\stowgui.plan\DefaultIcon" /ve /d "\"%~dp0stowgui.exe\",0" /f
reg add "%KEY%\stowgui.plan\shell\open\command" /ve /d "\"%~dp0stowgui.exe\" \"%%1\"" /f
