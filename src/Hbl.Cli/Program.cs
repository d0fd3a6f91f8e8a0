using Hbl.Cli;
using Hbl.Cli.Shell;
using Hbl.Cli.Verbs.Solve;

WarmUp.Begin(args);
using var interruption = new Interruption();
using var console = new WindowsConsole();
var terminal = Terminal.OfProcess();
return (int)App.Run(args, terminal with { ErrorIsTerminal = terminal.ErrorIsTerminal && console.HasEscapes }, interruption.Token);
