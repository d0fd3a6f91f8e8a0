using System.Globalization;
using System.Runtime.CompilerServices;

namespace Hbl.Tests;

/// <summary>
/// A library runs in its caller's culture. The command's tests cover the invariant one, so the libraries' own tests take one
/// that differs from it as much as possible: Turkish casing, a decimal comma, a true minus sign and a point in times.
/// </summary>
internal static class ForeignCulture
{
    [ModuleInitializer]
    internal static void Adopt()
    {
        // A machine without ICU has no Turkish.
        var turkish = Array.Find(CultureInfo.GetCultures(CultureTypes.SpecificCultures), culture => culture.Name == "tr-TR");
        var foreign = (CultureInfo)(turkish ?? CultureInfo.InvariantCulture).Clone();
        foreign.NumberFormat.NumberDecimalSeparator = ",";
        foreign.NumberFormat.NumberGroupSeparator = ".";
        foreign.NumberFormat.NegativeSign = "−";
        foreign.DateTimeFormat.TimeSeparator = ".";
        CultureInfo.DefaultThreadCurrentCulture = foreign;
    }
}
