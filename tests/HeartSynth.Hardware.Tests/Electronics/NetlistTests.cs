using System.Text.RegularExpressions;

namespace HeartSynth.Hardware.Tests.Electronics;

public sealed partial class NetlistTests
{
    [Fact]
    public void The_parts_list_holds_each_part_of_the_netlist_once()
    {
        Assert.Equal(
            Design.Netlist.Select(pin => pin.Reference).Distinct().Order(), Design.Parts.SelectMany(part => part.EachReference).Order());
        Assert.All(Design.Parts.Where(part => part.References != ""), part => Assert.Equal(part.EachReference.Length, part.Quantity));
    }

    [Fact]
    public void A_part_whose_number_was_not_seen_says_so() =>
        Assert.DoesNotContain(Design.Parts, part => (part.NumberSeen != "yes" || part.PartNumber == "") && part.Unconfirmed == "");

    [Fact]
    public void No_pin_is_listed_twice_and_no_net_goes_nowhere()
    {
        Assert.Distinct(Design.Netlist.Select(pin => (pin.Reference, pin.Pin)));
        Assert.DoesNotContain(Design.Netlist, pin => pin.Net != "" && Design.PartsOn(pin.Net).Distinct().Count() < 2);
    }

    [Fact]
    public void The_adc_takes_the_sites_in_order_and_the_ecg_last() =>
        Assert.All(Design.Sites.Append("ECG").Index(), channel => Assert.Equal(
            (channel.Item + "_P", channel.Item + "_N"),
            (Design.NetOf(Design.Adc, $"AIN{channel.Index}P"), Design.NetOf(Design.Adc, $"AIN{channel.Index}N"))));

    [Fact]
    public void Every_microphone_channel_is_the_simulated_one() =>
        Assert.All(Design.Sites, site => Assert.Equal(
            Simulated("microphone.cir").Select(element => element.Replace("AV_", site + "_")).Order(), Wired(site)));

    [Fact]
    public void The_ecg_channel_is_the_simulated_one()
    {
        Assert.Equal(Simulated("ecg.cir").Order(), Wired("ECG", "RA", "LL", "REF"));
        Assert.Equal(
            Circuit.Load("ecg.cir").Statements.Single(words => words[0] == "XU9")[1..^1].Select(Net),
            new[] { "IN+", "IN-", "RG1", "RG2", "REF", "OUT", "V+" }.Select(function => Design.NetOf("U9", function)));
    }

    [Fact]
    public void The_schematic_shows_the_values_of_the_parts_list()
    {
        IEnumerable<string> parts =
            Design.Parts.SelectMany(part => part.EachReference).Where(reference => reference is ['R' or 'C', '1' or '8', _, _]);

        Assert.Equal(
            parts.Select(reference => $"{reference} {Design.ValueOf(reference)}").Order(),
            Design.Labels("front-ends.svg").Values.Select(texts => string.Join(' ', texts)).Order());
    }

    [Fact]
    public void The_placement_picture_shows_every_site() =>
        Assert.Equal(
            Design.Sites,
            Design.Labels("placement.svg").Where(group => group.Key.EndsWith("-site", StringComparison.Ordinal))
                .Select(group => group.Value[0]));

    /// <summary>A circuit's resistors, capacitors and op-amps, each as its kind, value and nets.</summary>
    private static IEnumerable<string> Simulated(string circuit) =>
        from words in Circuit.Load(circuit).Statements
        where BoardElement().IsMatch(words[0])
        select words[0][0] == 'X'
            ? "amplifier " + string.Join(' ', words[1..4])
            : $"{words[0][0]} {words[3].Replace("Meg", "M")} {Net(words[1])} {Net(words[2])}";

    /// <summary>The same from the netlist, for whatever touches a net of the channel.</summary>
    private static IEnumerable<string> Wired(params string[] prefixes)
    {
        IEnumerable<string> passives = Design.Netlist.Select(pin => pin.Reference).Distinct().Where(reference => reference[0] is 'R' or 'C')
            .Select(reference => $"{reference[0]} {Design.ValueOf(reference)} {string.Join(' ', Design.NetsOf(reference))}");
        IEnumerable<string> amplifiers =
            from output in Design.Netlist
            where output.Function is [_, ' ', 'o', 'u', 't']
            let unit = output.Function[0]
            select $"amplifier {Design.NetOf(output.Reference, unit + "+")} {Design.NetOf(output.Reference, unit + "-")} {output.Net}";
        return passives.Concat(amplifiers).Where(element => prefixes.Any(prefix => element.Contains($" {prefix}_"))).Order();
    }

    private static string Net(string node) => node == "0" ? "GND" : node;

    [GeneratedRegex(@"^([RC]\d+|XU\d[A-D])$")]
    private static partial Regex BoardElement();
}
