using CommandLine;
using Hbl.Cli.Flags;
using Hbl.Cli.Shell;
using Hbl.Gpu.Host;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.DeviceList;

[Verb("devices", HelpText = "What this machine can run on, and why any kind of device cannot be used.")]
internal sealed class DevicesVerb : ListingVerb
{
    private static Field[] Fields =>
        [Text("device"), new("usable", FieldKind.Boolean, "usable") { Label = "usable" }, Text("description"), Text("note")];

    public override string[] Examples => ["hbl devices"];

    public override ExitCode Run(Terminal terminal, CancellationToken cancellation) => Print(Fields, WriteDevices, terminal);

    private static void WriteDevices(RowWriter rows)
    {
        var devices = Devices.List();
        string automatic = devices.FirstOrDefault(device => device.IsGpu && device.SupportsDouble)?.Name ?? "cpu";
        foreach (var device in devices)
        {
            rows.Text(device.Name);
            rows.Boolean(device.Problem is null);
            rows.Text(device.Description);
            rows.Text(device.Problem ?? Note(device, isAutomatic: device.Name == automatic));
        }
    }

    private static string? Note(DeviceInfo device, bool isAutomatic)
    {
        if (!device.SupportsDouble)
            return "only with --precision single";
        if (!isAutomatic)
            return null;
        return device.IsGpu ? "auto takes this one where it should clearly win" : "auto takes this one";
    }
}
