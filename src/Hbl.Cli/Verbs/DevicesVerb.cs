using CommandLine;

namespace Hbl.Cli;

[Verb("devices", HelpText = "What this machine can run on, and why any kind of device cannot be used.")]
internal sealed class DevicesVerb : ListingVerb
{
    public override string[] Examples => ["hbl devices"];

    public override ExitCode Run(Terminal terminal, CancellationToken cancellation) =>
        Print(
            "devices",
            [Text("device"), new("usable", FieldKind.Boolean, "usable") { Label = "usable" }, Text("description"), Text("note")],
            WriteDevices,
            terminal
        );

    private static void WriteDevices(RowWriter rows)
    {
        string automatic = Devices.Automatic(Precision.Double);
        foreach (var device in Devices.List())
        {
            rows.Text(device.Name);
            rows.Boolean(device.Problem is null);
            rows.Text(device.Description);
            rows.Text(
                device.Problem
                    ?? (
                        !device.SupportsDouble ? "only with --precision single"
                        : device.Name == automatic ? "auto takes this one"
                        : null
                    )
            );
        }
    }
}
