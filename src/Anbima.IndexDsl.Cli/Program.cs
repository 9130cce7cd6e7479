using Anbima.IndexDsl.Cli;

using var console = new ProcessConsole();
return Application.Run(args, console.Terminal);
