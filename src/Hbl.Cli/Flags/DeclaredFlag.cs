using System.Reflection;
using CommandLine;

namespace Hbl.Cli.Flags;

/// <summary>A property of a verb that the parser fills from a flag.</summary>
internal sealed record DeclaredFlag(PropertyInfo Property, OptionAttribute Option)
{
    public string Name => $"--{Option.LongName}";

    public bool IsSwitch => Property.PropertyType == typeof(bool);

    public static List<DeclaredFlag> Of(Type verb)
    {
        List<DeclaredFlag> flags = [];
        foreach (var property in verb.GetInterfaces().Prepend(verb).SelectMany(type => type.GetProperties()))
        {
            if (property.GetCustomAttribute<OptionAttribute>(inherit: false) is { } option)
                flags.Add(new(property, option));
        }

        return flags;
    }

    /// <summary>Whether a name is its long one, or its letter after one dash or two.</summary>
    public bool IsCalled(string name) => name == Name || (Option.ShortName != "" && name.TrimStart('-') == Option.ShortName);
}
