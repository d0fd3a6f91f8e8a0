using Hbl.Common;
using Hbl.Gpu.Host.Methods;
using Hbl.Model;
using Hbl.Reference.Spectral;

namespace Hbl.Gpu.Host.Scans;

/// <summary>Turns a setting's bracket and fold into its result, with every warning that its columns would get.</summary>
internal static class CriticalResults
{
    /// <summary>The accuracy of a fold.</summary>
    private const double FoldError = 1e-6;

    public static CriticalResult Of(Column setting, SwitchBracket? bracket, Fold? fold)
    {
        var search = fold?.Search;
        var status = bracket?.High is null && search?.Fold is null ? CriticalStatus.None : CriticalStatus.Found;
        if (bracket?.IsUndecided == true || search?.Failed == true)
            status = CriticalStatus.NotConverged;
        string? message = Clauses.Join(
            bracket?.Note,
            AboutSearch(search),
            AboutOrder(bracket?.Low, search?.Fold),
            Warnings(setting, bracket?.LastPhysical, fold)
        );
        return new(setting, status, message)
        {
            Switch = bracket?.IsUndecided == false ? (bracket.Low + bracket.High) / 2 : null,
            SwitchLow = bracket?.High is not null || bracket?.IsUndecided == true ? bracket.Low : null,
            SwitchHigh = bracket?.High,
            Fold = search?.Fold,
        };
    }

    private static string? AboutSearch(FoldSearch? search) =>
        search switch
        {
            { Failed: true } => Invariant($"continuation broke down at n = {search.Reached:F4}; check the parameters' units"),
            { Fold: null } => Invariant(
                $"no fold: the physical branch goes on to n = {search.Reached:F4}, near inertial instability"
            ),
            _ => null,
        };

    private static string? AboutOrder(double? physical, double? fold) =>
        physical > fold + FoldError
            ? Invariant($"the march stays physical {physical - fold:G2} above the fold, ")
                + "which only the error of its grid allows, so trust the fold; raise --points"
            : null;

    /// <summary>The layer is deepest and sharpest at the greatest physical n, so that column has them all.</summary>
    private static string? Warnings(Column setting, ColumnResult? marched, Fold? fold)
    {
        if (setting.ViscosityProfile.VanishesAtGround)
            return Messages.GridDependent;
        string? ofMarch = At(marched?.Column.Decay, marched?.Message);
        string? ofFold = marched?.IsCutByTop == true ? null : At(fold?.Search.Reached, fold?.Warning);
        return Clauses.Join(ofMarch, ofFold);
    }

    private static string? At(double? decay, string? warning) =>
        warning is null ? null : Invariant($"at n = {decay:F4}, {warning}");
}
