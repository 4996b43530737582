-- Installs the package from PACKAGE_FOLDER into ./installed, and runs its own tests.
path = prepend(getenv "PACKAGE_FOLDER", path)
installed = installPackage("FastNoetherian", InstallPrefix => currentDirectory() | "installed/",
    MakeLinks => false, IgnoreExampleErrors => false)
print "ok  installPackage"
check installed
print("ok  check, " | toString(#tests installed) | " tests")
