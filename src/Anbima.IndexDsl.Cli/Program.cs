using Anbima.IndexDsl.Cli;

using var terminal = Terminal.OfProcess();
return Application.Run(args, terminal);
