using System.Globalization;
using System.Xml.Linq;
using CsvHelper;
using CsvHelper.Configuration;

namespace HeartSynth.Hardware.Tests.Electronics;

/// <summary>A row of netlist.csv. <paramref name="Net"/> is empty for a pin that is left open.</summary>
internal sealed record Connection(string Reference, string Pin, string Function, string Net);

internal sealed record Part(string References, int Quantity, string Value, string PartNumber, string NumberSeen, string Unconfirmed)
{
    public string[] EachReference => References.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}

internal sealed record MappedPin(int Gpio, string ModulePad, string Net);

/// <summary>The files under hardware/.</summary>
internal static class Design
{
    public const string Processor = "U1";
    public const string Adc = "U2";

    /// <summary>In the order of the ADC's channels.</summary>
    public static readonly string[] Sites = ["AV", "PV", "ERB", "TV", "MV", "AX", "SC"];

    public static Connection[] Netlist { get; } = Read<Connection>("netlist.csv");

    public static Part[] Parts { get; } = Read<Part>("parts.csv");

    public static MappedPin[] PinMap { get; } = Read<MappedPin>("pins.csv");

    public static string ValueOf(string reference) => Parts.Single(part => part.EachReference.Contains(reference)).Value;

    public static string NetOf(string reference, string function) =>
        Netlist.Single(pin => pin.Reference == reference && pin.Function == function).Net;

    public static IEnumerable<string> NetsOf(string reference) =>
        Netlist.Where(pin => pin.Reference == reference && pin.Net != "").Select(pin => pin.Net);

    public static IEnumerable<string> PartsOn(string net) => Netlist.Where(pin => pin.Net == net).Select(pin => pin.Reference);

    /// <summary>The texts of each group of a drawing, by the group's id.</summary>
    public static Dictionary<string, string[]> Labels(string drawing) =>
        XDocument.Load(Repository.PathOf("hardware/" + drawing)).Descendants().Where(element => element.Name.LocalName == "g").ToDictionary(
            group => group.Attribute("id")!.Value,
            group => group.Elements().Where(element => element.Name.LocalName == "text").Select(text => text.Value).ToArray());

    private static T[] Read<T>(string name)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            PrepareHeaderForMatch = column => column.Header.Replace("_", "").ToUpperInvariant(),
            DetectColumnCountChanges = true,
        };
        using var reader = new CsvReader(File.OpenText(Repository.PathOf("hardware/" + name)), configuration);
        return [.. reader.GetRecords<T>()];
    }
}
