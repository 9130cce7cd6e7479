using Anbima.IndexDsl.Cli;
using Anbima.IndexDsl.Reports;

using var terminal = Terminal.OfProcess();
return Application.Run(args, terminal);
