namespace Hbl.Cli.Tests;

/// <summary>
/// What a release gave for one command, and how far a later release may differ. tests/record-release makes these.
/// </summary>
internal sealed record Recording(Version Release, string Command, int Code, string Output)
{
    /// <summary>The greatest gradient wind of a recorded column, in m/s.</summary>
    private const double MaxWind = 62;

    /// <summary>The winds of vortices and storms may move by this fraction.</summary>
    private const double VortexTolerance = 1e-3;

    /// <summary>These tell how the work went, and are no part of the answer.</summary>
    private static readonly string[] Incidental = ["version", "steps", "residual", "message", "error_vs_reference"];

    /// <summary>Sentences for a reader.</summary>
    private static readonly string[] Prose = ["interval", "speed_ms:comment"];

    /// <summary>Release 1.1.0 had these wrong near the eye. <c>EyeTests</c> holds them against independent solvers.</summary>
    private static readonly string[] WrongNearTheEye =
    [
        "updraught_peak_ms",
        "updraught_peak_radius_m",
        "vertical_ms",
        "jet_height_m",
        "inflow_peak_radius_m",
    ];

    /// <summary>Before 1.3.0 these were too strong over land. <c>LandTests</c> holds them against building codes.</summary>
    private static readonly string[] WrongOverLand =
    [
        "east_ms",
        "north_ms",
        "speed_ms",
        "low_ms",
        "high_ms",
        "storms",
        "turbulence_intensity",
    ];

    private string Verb => Command.Split(' ')[0];

    private bool SolvesVortices => Verb is "vortex" or "storm" or "hazard";

    private bool PredatesTheEye => SolvesVortices && Release < new Version(1, 2);

    /// <summary>Each entry is "$ CODE COMMAND", and then the command's output; or its profiles, if it writes any.</summary>
    public static IEnumerable<Recording> ReadAll(string folder)
    {
        var release = Version.Parse(Path.GetFileName(folder)["release-".Length..]);
        string text = "\n" + File.ReadAllText(Path.Combine(folder, "outputs.txt"));
        foreach (string entry in text.Split("\n$ ", StringSplitOptions.RemoveEmptyEntries))
        {
            string[] lines = (entry + "\n").Split('\n', 2);
            string[] codeAndCommand = lines[0].Split(' ', 2);
            yield return new(release, codeAndCommand[1], int.Parse(codeAndCommand[0], null), lines[1]);
        }
    }

    /// <summary>Whether a column or a key must keep its value, and not only its name.</summary>
    public bool Fixes(string name) => !Incidental.Concat(Prose).Concat(Corrected()).Contains(name);

    /// <summary>The same for a cell of a row. The site "Inland" is the one on land in examples/sites.csv.</summary>
    public bool Fixes(string name, Dictionary<string, string> row)
    {
        bool isOverLand = Verb is "storm" or "hazard" && (Command.Contains("--surface") || row.ContainsValue("Inland"));
        bool isCorrected = WrongOverLand.Contains(name) || (name == "direction_deg" && Command.Contains("--peaks"));
        return Fixes(name) && !(isOverLand && isCorrected && Release < new Version(1, 3));
    }

    /// <param name="name">The column or variable.</param>
    /// <param name="value">Its recorded value.</param>
    /// <param name="speed">The recorded speed beside it, if any.</param>
    public double Tolerance(string name, double value, double? speed)
    {
        if (PredatesTheEye)
        {
            // The correction of the eye may move a vortex's numbers by 1 %. A storm has a second correction: its grid in 1.1.0
            // erred by 1 % at 10 m, and the fit passed that on to every height.
            double size = name is "radial_ms" or "east_ms" or "north_ms" ? MaxWind : Math.Abs(value);
            return (Verb == "storm" ? 0.02 : 0.01) * size;
        }

        bool isWind = name.EndsWith("_ms", StringComparison.Ordinal);
        if (SolvesVortices && name == "direction_deg")
            return double.RadiansToDegrees(VortexTolerance);
        if (SolvesVortices)
            return VortexTolerance * (isWind ? speed ?? Math.Abs(value) : Math.Abs(value));

        // Twice the documented 5e-6 G, or 5e-4 G in single precision.
        double fraction = Command.Contains("single") ? 1e-3 : 1e-5;
        if (isWind)
            return fraction * MaxWind;
        return name == "n_fold" ? 1e-6 : fraction * Math.Max(1, Math.Abs(value));
    }

    public override string ToString() => $"{Release}: {Command}";

    private string[] Corrected()
    {
        // The mixing length was recorded as marched, though Newton's method ran.
        if (Verb == "solve" && Command.Contains("--surface"))
            return ["method"];

        // A peak is flat, so the least change moves its minute, and with that the storm's distance and the wind's direction.
        if (Command.Contains("--peaks"))
            return PredatesTheEye ? ["time", "radius_m"] : ["time", "radius_m", "direction_deg", "east_ms", "north_ms"];
        return PredatesTheEye ? WrongNearTheEye : [];
    }
}
