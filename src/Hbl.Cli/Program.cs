using System.Runtime.InteropServices;
using Hbl.Cli;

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
return (int)App.Run(args, Terminal.OfProcess(), interruption.Token);
