using Anbima.IndexDsl.Cli;

ProcessMemory.Prepare();
using var console = new ProcessConsole();
return Application.Run(args, console.Terminal);
