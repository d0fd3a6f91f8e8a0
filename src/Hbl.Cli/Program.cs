using Hbl.Cli;
using Hbl.Cli.Shell;
using Hbl.Cli.Verbs.Solve;

WarmUp.Begin(args);
using var interruption = new Interruption();
var terminal = Terminal.OfProcess();
var restoreConsole = terminal.UseUtf8();
var code = App.Run(args, terminal, interruption.Token);
restoreConsole();
return (int)code;
