namespace HeartSynth.Signals;

/// <summary>Takes one channel from its file block by block: checks it, fills its gaps, resamples it and measures its clipping.</summary>
internal sealed class ChannelLoader
{
    /// <summary>Floats beyond this are no audio on any scale, and would overflow the filters.</summary>
    private const float MaxMagnitude = 1e12f;

    private readonly string _path;
    private readonly StoredRecording _stored;
    private readonly StoredSignal _signal;
    private readonly int _blockFrames;
    private readonly float[] _buffer;
    private readonly Resampler _resampler;
    private readonly List<Extremes> _blocks = [];
    private float? _lastGood;
    private long _missing;

    public ChannelLoader(string path, StoredRecording stored, StoredSignal signal, int blockFrames, int toHz)
    {
        (_path, _stored, _signal, _blockFrames) = (path, stored, signal, blockFrames);
        _buffer = new float[blockFrames * signal.SamplesPerFrame];
        _resampler = new Resampler(stored.FrameRateHz * signal.SamplesPerFrame, toHz, SampleCount);
    }

    /// <summary>The largest magnitude so far.</summary>
    public float Peak { get; private set; }

    private long SampleCount => _stored.FrameCount * _signal.SamplesPerFrame;

    public void LoadNextBlock()
    {
        Span<float> samples = Read(_blocks.Count);
        var extremes = Extremes.Of(samples);
        if (!(extremes.Peak <= MaxMagnitude))
        {
            if (_signal.File.Format.IsFloat())
            {
                throw NotAudio(samples);
            }

            extremes = FillGaps(samples);
        }

        _lastGood = samples[^1];
        Peak = Math.Max(Peak, extremes.Peak);
        _blocks.Add(extremes);
        _resampler.Push(samples);
    }

    public Channel Finish(ChannelInfo info)
    {
        float[] samples = _resampler.Output;
        double missingShare = Math.Min(1, ((double)_missing / SampleCount) + info.MissingShare);
        return new Channel(info.Name, info.Kind!.Value, samples)
        {
            Calibration = info.Calibration,
            MissingSamples = missingShare == 0 ? 0 : Math.Max(1, (int)Math.Round(missingShare * samples.Length)),
            ClippedShare = Math.Max(info.ClippedShare, Clipping.Share(_blocks, block => Read(block), SampleCount)),
        };
    }

    private Span<float> Read(int block)
    {
        long first = (long)block * _blockFrames;
        return _signal.Read(_stored.FirstFrame + first, (int)Math.Min(_blockFrames, _stored.FrameCount - first), _buffer);
    }

    /// <summary>Holds the last good value through each gap; a gap at the very start takes the first good one.</summary>
    private Extremes FillGaps(Span<float> samples)
    {
        int firstGood = samples.IndexOfAnyExcept(float.NaN);
        float held = _lastGood ?? (firstGood < 0 ? 0 : samples[firstGood]);
        foreach (ref float sample in samples)
        {
            _missing += float.IsNaN(sample) ? 1 : 0;
            sample = held = float.IsNaN(sample) ? held : sample;
        }

        return Extremes.Of(samples);
    }

    private InputException NotAudio(ReadOnlySpan<float> samples)
    {
        int index = 0;
        while (Math.Abs(samples[index]) <= MaxMagnitude)
        {
            index++;
        }

        double seconds = (_stored.FirstFrame + ((double)_blocks.Count * _blockFrames) + index) / _stored.FrameRateHz;
        string what = float.IsFinite(samples[index]) ? "far too large to be sound" : "not a finite number (NaN or infinity)";
        return new InputException(_path, FormattableString.Invariant($"has a sample at {seconds:0.000} s that is {what}"));
    }
}
