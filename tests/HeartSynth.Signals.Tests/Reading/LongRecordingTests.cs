namespace HeartSynth.Signals.Tests;

public sealed class LongRecordingTests
{
    [Fact]
    public void Memory_follows_the_output_and_not_the_input()
    {
        using var file = new SilentWav(rateHz: 192_000, seconds: 120);
        long before = GC.GetAllocatedBytesForCurrentThread();

        Recording recording = RecordingReader.Read(file, "long.wav", new ReadOptions { ResampleToHz = 1000 });

        // The file is 46 MB, and the result 0.5 MB.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 480_000, 2_000_000);
        Assert.Equal(120_000, recording.SampleCount);
    }

    [Fact]
    public void An_hour_is_read() => Assert.Equal(3600, RecordingReader.Read(new SilentWav(1000, 3600), "hour.wav").DurationSeconds);

    [Theory]
    [InlineData(48_000, 3601, "61 minutes long; the limit is one hour")]
    [InlineData(192_000, 3600, "too large to hold at 192000 Hz")]
    public void More_is_refused_before_its_samples_are_read(int rateHz, int seconds, string cause)
    {
        using var file = new SilentWav(rateHz, seconds);

        Assert.Contains(cause, Assert.Throws<InputException>(() => RecordingReader.Read(file, "long.wav")).Cause);
        Assert.InRange(file.BytesRead, 0, 1000);
    }

    /// <summary>A long file that takes no room.</summary>
    private sealed class SilentWav(int rateHz, int seconds) : Stream
    {
        private readonly byte[] _header =
            RawWav.Riff(RawWav.Format(rateHz: rateHz), RawWav.Chunk("data", [], claimed: 2L * rateHz * seconds));

        public long BytesRead { get; private set; }

        public override bool CanRead => true;

        public override bool CanSeek => true;

        public override bool CanWrite => false;

        public override long Length => _header.Length + (2L * rateHz * seconds);

        public override long Position { get; set; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            Span<byte> target = buffer.AsSpan(offset, (int)Math.Min(count, Length - Position));
            target.Clear();
            ReadOnlySpan<byte> header = _header.AsSpan((int)Math.Min(Position, _header.Length));
            header[..Math.Min(header.Length, target.Length)].CopyTo(target);
            Position += target.Length;
            BytesRead += target.Length;
            return target.Length;
        }

        public override void Flush() => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
