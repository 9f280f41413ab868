using HeartSynth.Core.Link;
using HeartSynth.Device;

namespace HeartSynth.Firmware.Tests;

public class NoisyLinkTests
{
    private static readonly ManagedChecksum Checksum = new();

    [Fact]
    public void A_push_succeeds_with_one_byte_in_a_thousand_corrupt()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            using var rig = new VestRig(seed: seed);
            rig.Faults.LinkByteErrorRate = 0.001;

            rig.Client.Push(TestTables.Named('a'));

            Assert.Equal(TestTables.Named('a'), rig.Client.ReadTable());
        }
    }

    [Fact]
    public void A_capture_crosses_such_a_link_unchanged()
    {
        using var rig = new VestRig();
        rig.Faults.LinkByteErrorRate = 0.001;
        VestResult result = rig.Client.Screen();
        Core.Capture noisy = rig.Client.Download(result);
        Assert.Equal(8, rig.Client.Preview().Count);
        rig.Faults.LinkByteErrorRate = 0;
        Core.Capture clean = rig.Client.Download(result);

        Assert.Equal([.. clean.Microphones, clean.Ecg], [.. noisy.Microphones, noisy.Ecg]);
    }

    [Fact]
    public void A_request_that_is_sent_again_is_done_once()
    {
        using var rig = new VestRig();
        rig.Client.Push(TestTables.Named('a'));
        rig.Faults.LinkByteErrorRate = 0.005;

        for (int rollbacks = 1; rollbacks <= 200; rollbacks++)
        {
            rig.Client.RollBack();
            Assert.Equal(rollbacks % 2 == 1, rig.Status.TableIsBuiltIn);
        }
    }

    [Fact]
    public void A_hopeless_link_is_given_up_on()
    {
        using var rig = new VestRig();
        VestClient client = rig.Client;
        rig.Faults.LinkByteErrorRate = 0.02;

        VestRig.Fails(VestFault.NoisyLink, () => client.Push(TestTables.Named('a')));
    }

    [Fact]
    public void Random_bytes_and_frames_cut_short_change_nothing()
    {
        using var rig = new VestRig();
        rig.Client.Push(TestTables.Named('a'));
        Dictionary<string, byte[]> flash = new(rig.Files);
        var random = new Random(1);
        for (int round = 0; round < 1000; round++)
        {
            var noise = new byte[random.Next(1, 3000)];
            random.NextBytes(noise);
            byte[] frame = new Frame(FrameType.Rollback, round, noise[..Math.Min(noise.Length, 300)]).Encode(Checksum);
            byte[] sent = round % 2 == 0 ? noise : [.. frame[..random.Next(frame.Length - 3)], .. noise[..random.Next(noise.Length)]];

            Assert.All(rig.Exchange(sent), answer => Assert.Equal(FrameType.Resend, answer.Type));
        }

        Assert.Equal(flash, rig.Files);
        Assert.Equal(TestTables.Named('a'), rig.Client.ReadTable());
    }

    [Fact]
    public void Whole_frames_with_random_content_are_each_answered_and_never_fault_the_firmware()
    {
        using var rig = new VestRig();
        rig.Vest.Board.Play(VestRig.Brief);
        int tag = rig.Client.Screen().Entry.Tag;
        rig.Client.Push(TestTables.Named('a'));

        // These need no content, so any frame of theirs is a true request.
        FrameType[] bare = [FrameType.Rollback, FrameType.Screen, FrameType.Preview, FrameType.SelfTest];
        FrameType[] types = [.. Enum.GetValues<FrameType>().Where(type => type < FrameType.Done).Except(bare), 0, (FrameType)0x7F];
        int[] edges = [0, 1, -1, 2, 255, 4096, 32_768, 65_535, int.MaxValue, int.MinValue, tag];
        var random = new Random(2);
        for (int round = 1; round <= 10_000; round++)
        {
            var payload = new ByteWriter();
            for (int field = random.Next(6); field > 0; field--)
            {
                int value = random.Next(4) == 0 ? (int)random.NextInt64() : edges[random.Next(edges.Length)];
                _ = random.Next(4) switch { 0 => payload.WriteByte(value), 1 => payload.WriteShort(value), _ => payload.WriteInt(value) };
            }

            Frame answer = rig.Exchange(new Frame(types[random.Next(types.Length)], round, payload.ToArray()).Encode(Checksum))[^1];

            Assert.Equal(round, answer.Sequence);
            Assert.True(
                answer.Type == FrameType.Done || (answer.Type == FrameType.Refused && answer.Payload[0] != (int)Refusal.FirmwareError));
        }

        Assert.Equal(TestTables.Named('a'), rig.Client.ReadTable());
    }

    [Fact]
    public void The_vest_ignores_its_own_echo_and_refuses_another_version()
    {
        using var rig = new VestRig();

        Assert.Empty(rig.Exchange(new Frame(FrameType.Done, 1, []).Encode(Checksum)));
        Frame answer = Assert.Single(rig.Exchange(new Frame(FrameType.Hello, 2, new byte[4]) { Version = 2 }.Encode(Checksum)));
        Assert.Equal((FrameType.Refused, 1, Refusal.OtherVersion), (answer.Type, answer.Version, (Refusal)answer.Payload[0]));
    }
}
