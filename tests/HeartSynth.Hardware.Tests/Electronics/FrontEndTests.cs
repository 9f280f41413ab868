namespace HeartSynth.Hardware.Tests.Electronics;

/// <summary>The figures in docs/hardware.md. Responses include the ADC's own filter at 1 kSPS.</summary>
public sealed class FrontEndTests
{
    [ProgramFact("ngspice")]
    public void A_microphone_is_flat_from_25_to_400_Hz_and_keeps_aliases_out()
    {
        Dictionary<string, double> figures = Circuit.Load("microphone.cir").Run();

        Assert.InRange(figures["mv_per_pascal"], 24, 26);
        Assert.InRange(figures["band_lowest_db"], -0.6, 0);
        Assert.InRange(figures["band_highest_db"], 0, 0.6);
        Assert.InRange(figures["at_2_hz_db"], -20, -10);
        Assert.InRange(figures["from_600_hz_db"], -100, -23);
        Assert.InRange(figures["from_800_hz_db"], -100, -43);
        Assert.InRange(figures["from_1000_hz_db"], -100, -38);
        Assert.InRange(figures["noise_uv"], 1, 12);
    }

    [ProgramFact("ngspice")]
    public void A_microphone_holds_at_every_corner_of_its_5_percent_filter_capacitors()
    {
        string[] capacitors = ["C102", "C103", "C104", "C105"];
        Assert.All(Enumerable.Range(0, 1 << capacitors.Length), corner =>
        {
            Dictionary<string, double> figures = capacitors.Index()
                .Aggregate(
                    Circuit.Load("microphone.cir"),
                    (circuit, item) => circuit.Scale(item.Item, ((corner >> item.Index) & 1) == 0 ? 0.95 : 1.05))
                .Run();

            Assert.InRange(figures["band_lowest_db"], -2, 0);
            Assert.InRange(figures["band_highest_db"], 0, 2);
            Assert.InRange(figures["from_600_hz_db"], -100, -21);
        });
    }

    [ProgramFact("ngspice")]
    public void The_ecg_passes_half_a_hertz_to_100_and_rejects_hum()
    {
        Dictionary<string, double> figures = Circuit.Load("ecg.cir").Run();

        Assert.InRange(figures["gain"], 98, 104);
        Assert.InRange(figures["low_corner_hz"], 0.4, 0.5);
        Assert.InRange(figures["high_corner_hz"], 100, 110);
        Assert.InRange(figures["from_900_hz_db"], -100, -50);
        Assert.InRange(figures["noise_uv"], 0.1, 1.5);
        Assert.InRange(figures["hum_uv"], 1, 30);
    }

    [ProgramTheory("ngspice")]
    [InlineData(-0.3)]
    [InlineData(0.3)]
    public void The_ecg_keeps_its_gain_with_300_mV_between_the_electrodes(double offsetVolts) =>
        Assert.InRange(Circuit.Load("ecg.cir").With("Voffset", offsetVolts).Run()["gain"], 98, 104);

    [ProgramTheory("ngspice")]
    [InlineData("R801")]
    [InlineData("R803")]
    public void A_lead_that_is_off_silences_the_ecg(string openedResistor) =>
        Assert.InRange(Circuit.Load("ecg.cir").With(openedResistor, 1e12).Run()["gain"], 0, 0.01);
}
