using HeartSynth.Clinic.Review;
using HeartSynth.Core.Link;

namespace HeartSynth.Clinic.Tests.Intake;

public sealed class PulledCableTests : ServerTest
{
    [Fact]
    public async Task Collecting_is_cut_at_every_stage_and_each_result_arrives_once()
    {
        Server.Desks.Practice.Station.Use(vest => vest.Configure(new VestSettings { CaptureSeconds = 10, ChannelMask = 0x90 }));
        int made = 0;
        int cut = 0;

        // From the first request, through the log, the table and the recording, to a transfer that completes.
        for (long bytes = 1; bytes < 200_000; bytes = (2 * bytes) + 20)
        {
            Vest.PressButton(hold: true);
            Vest.PressButton(hold: true);
            made += 2;
            Vest.Faults.PullCableAfterBytes = bytes;
            if ((await Practice.Post("field/collect")).Problem is { } problem)
            {
                Assert.Contains("cable", problem);
                cut++;
            }

            PlugIn();
            Assert.Null((await Practice.Post("field/collect")).Problem);
            IReadOnlyList<Result> collected = PracticeRecords.Results.Unassigned().Lines;
            Assert.Equal(Enumerable.Range(1, made), collected.Select(result => result.VestNumber.Value));
            Assert.True(new Analysis(PracticeRecords, collected[^1]).RepeatsResult);
            Assert.Empty(Server.Desks.Practice.Station.Use(vest => vest.ReadLog()));
        }

        Assert.InRange(cut, 8, (made / 2) - 1);
    }

    [Fact]
    public async Task Pulled_during_the_download_the_patient_has_the_result_and_later_its_recording()
    {
        string patient = await Practice.Register();
        await Practice.Post("field/collect");
        Vest.Faults.PullCableAfterBytes = 50_000;

        Assert.Matches("^The connection to the vest was lost.*not lost", (await Practice.Record(patient)).Problem);
        Result first = Assert.Single(PracticeRecords.Results.Of(patient));
        Assert.Contains("This result has no recording", await Practice.Page($"results/{first.Id}/review"));

        // The nurse ignores the advice and records again, which must not cost the first recording.
        PlugIn();
        await Practice.Record(patient);
        Assert.Equal([true, true], PracticeRecords.Results.Of(patient).Select(result => result.HasRecording));
    }

    [Fact]
    public async Task Pulled_during_the_recording_the_result_waits_among_the_field_results()
    {
        string patient = await Practice.Register();
        Vest.Screened += (_, _) => Vest.Faults.CablePulled = true;

        Assert.Contains("Field results", (await Practice.Record(patient)).Problem);

        PlugIn();
        Assert.Equal("/practice/field?done=collected&n=1", (await Practice.Post("field/collect")).Location);
        Assert.True(Assert.Single(PracticeRecords.Results.Unassigned().Lines).HasRecording);
    }

    private void PlugIn() => (Vest.Faults.PullCableAfterBytes, Vest.Faults.CablePulled) = (null, false);
}
