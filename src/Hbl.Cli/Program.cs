using System.Runtime.InteropServices;
using Hbl.Cli;
using Hbl.Cli.Shell;
using Hbl.Cli.Verbs.Solve;

WarmUp.Begin(args);
using var interruption = new CancellationTokenSource();

// The first signal stops the run in good order; a second ends it at once.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
}

using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
var terminal = Terminal.OfProcess();
var restoreConsole = terminal.UseUtf8();
var code = App.Run(args, terminal, interruption.Token);
restoreConsole();
return (int)code;
