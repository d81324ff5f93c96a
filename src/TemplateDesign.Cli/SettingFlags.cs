using System.CommandLine;
using System.Text;
using System.Text.RegularExpressions;

namespace TemplateDesign.Cli;

/// <summary>A flag for each setting.</summary>
internal sealed partial class SettingFlags
{
    private readonly List<Option> options = [];

    public SettingFlags(Command command, IEnumerable<Setting> settings)
    {
        foreach (var setting in settings)
        {
            // Values stay text, so that they are judged by the same code as the service's.
            Option option = setting.Kind == SettingKind.Switch
                ? new Option<bool>(Flag(setting))
                : new Option<string>(Flag(setting)) { HelpName = setting.Kind == SettingKind.Text ? "text" : "n" };
            option.Description = setting.Summary;
            options.Add(option);
            command.Options.Add(option);
        }
    }

    /// <summary>Spells the settings that a message tells the user to set, as in "Set quantityColumn", as their flags.</summary>
    public static string InTermsOfFlags(string message) =>
        AdviceToSet().Replace(message, match => Setting.Find(match.Value) is { } setting ? Flag(setting) : match.Value);

    public Settings Read(ParseResult parsed)
    {
        List<KeyValuePair<string, string>> pairs = [];
        foreach (var option in options)
        {
            if (parsed.GetResult(option) is { Implicit: false } given)
            {
                pairs.Add(new(option.Name, given.Tokens is [.., var last] ? last.Value : "true"));
            }
        }

        return Settings.From(pairs);
    }

    private static string Flag(Setting setting)
    {
        var flag = new StringBuilder("--");
        foreach (char letter in setting.Name)
        {
            flag.Append(char.IsUpper(letter) ? "-" : "").Append(char.ToLowerInvariant(letter));
        }

        return flag.ToString();
    }

    [GeneratedRegex(@"(?<=\b[Ss]et (\w+Column or )?)[a-z][A-Za-z]+")]
    private static partial Regex AdviceToSet();
}
