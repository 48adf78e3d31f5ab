// Run by install.cmd, since a batch file cannot make a shortcut.
var shell = new ActiveXObject("WScript.Shell");
var folder = new ActiveXObject("Scripting.FileSystemObject").GetParentFolderName(WScript.ScriptFullName);
var program = folder + "\\stowgui.exe";

var PROGRAMS_FOLDER = 2;
var startMenu = new ActiveXObject("Shell.Application").NameSpace(PROGRAMS_FOLDER).Self.Path;
var shortcut = shell.CreateShortcut(startMenu + "\\stowgui.lnk");
shortcut.TargetPath = program;
shortcut.Description = "Plan the stowage of car carriers and other RoRo ships";
shortcut.Save();

// A name that ends in a backslash stands for the default value of that key.
var classes = "HKCU\\Software\\Classes\\";
shell.RegWrite(classes + ".stow\\", "stowgui.plan");
shell.RegWrite(classes + "stowgui.plan\\", "Stowage plan");
shell.RegWrite(classes + "stowgui.plan\\DefaultIcon\\", '"' + program + '",0');
shell.RegWrite(classes + "stowgui.plan\\shell\\open\\command\\", '"' + program + '" "%1"');

WScript.Echo("stowgui is in your Start menu. Run this again if you move " + folder + ".");
