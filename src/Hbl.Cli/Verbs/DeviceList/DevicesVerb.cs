using Hbl.Cli.Flags;
using Hbl.Cli.Shell;
using Hbl.Gpu.Host;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.DeviceList;

internal sealed class DevicesVerb : ListingVerb
{
    public override string Name => "devices";

    public override string Summary => "What this machine can run on, and why any kind of device cannot be used.";

    public override Flag[] Flags => [RunFlags.Format];

    public override string[] Examples => ["hbl devices"];

    public override ExitCode Run(Arguments arguments, Terminal terminal, CancellationToken cancellation) =>
        Print(
            arguments,
            [Text("device"), new("usable", FieldKind.Boolean, "usable") { Label = "usable" }, Text("description"), Text("note")],
            WriteDevices,
            terminal
        );

    private static void WriteDevices(RowWriter rows)
    {
        var devices = Devices.List();
        string automatic = devices.FirstOrDefault(device => device.IsGpu && device.SupportsDouble)?.Name ?? "cpu";
        foreach (var device in devices)
        {
            rows.Text(device.Name);
            rows.Boolean(device.Problem is null);
            rows.Text(device.Description);
            rows.Text(
                device.Problem
                    ?? (
                        !device.SupportsDouble ? "only with --precision single"
                        : device.Name == automatic
                            ? device.IsGpu ? "auto takes this one for a long run"
                                : "auto takes this one"
                        : null
                    )
            );
        }
    }
}
