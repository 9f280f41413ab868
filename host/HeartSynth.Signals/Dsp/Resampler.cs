namespace HeartSynth.Signals;

/// <summary>
/// Changes the sample rate between any two whole rates, without delay. With f the lower rate, it is flat to 0.4 f, and whatever
/// would alias into that band is 90 dB down. Equal rates copy the samples exactly.
/// </summary>
public sealed class Resampler
{
    internal const int MaxBlock = 8192;

    private const double Transition = 0.2;

    // A long filter costs 32 products per input sample. From far above, a short one first thins the signal to four times
    // the target rate for 10: it need only protect 0 to 0.6 f, which leaves it a transition of 1 − 2 × 0.6 / 4.
    private const int Oversampling = 4;
    private const double ThinningTransition = 0.7;
    private const int MinThinning = 4;

    private readonly PolyphaseStage? _thinning;
    private readonly PolyphaseStage? _final;
    private readonly float[] _thinned = [];
    private long _remaining;
    private int _written;

    /// <summary>For a signal of known length that is pushed in blocks, so that only the output is ever held.</summary>
    internal Resampler(int fromHz, int toHz, long inputCount)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(fromHz);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(toHz);
        Output = new float[OutputCount(inputCount, fromHz, toHz)];
        _remaining = inputCount;
        if (fromHz == toHz)
        {
            return;
        }

        int block = (int)Math.Min(inputCount, MaxBlock);
        long factor = fromHz / ((long)Oversampling * toHz);
        if (factor >= MinThinning)
        {
            _thinning = new PolyphaseStage(PolyphaseFilter.For(1, factor, ThinningTransition), block);
            block = _thinning.MaxOutput;
            _thinned = new float[block];
        }

        _final = new PolyphaseStage(PolyphaseFilter.For(_thinning is null ? toHz : toHz * factor, fromHz, Transition), block);
    }

    /// <summary>Complete once every input sample has been pushed.</summary>
    internal float[] Output { get; }

    /// <summary>Output k lies at k / <paramref name="toHz"/> seconds, and the last one lies before the input's end.</summary>
    public static float[] Resample(ReadOnlySpan<float> samples, int fromHz, int toHz)
    {
        var resampler = new Resampler(fromHz, toHz, samples.Length);
        for (int start = 0; start < samples.Length; start += MaxBlock)
        {
            resampler.Push(samples.Slice(start, Math.Min(MaxBlock, samples.Length - start)));
        }

        return resampler.Output;
    }

    /// <summary>The recording at another rate, with its tags, and with the clipping and gaps of the original.</summary>
    public static Recording Resample(Recording recording, int toHz)
    {
        int fromHz = recording.SampleRateHz;
        return fromHz == toHz ? recording : recording.WithChannels(toHz, [.. recording.Channels.Select(ResampleChannel)]);

        Channel ResampleChannel(Channel channel) => new(channel.Name, channel.Kind, Resample(channel.Samples, fromHz, toHz))
        {
            Calibration = channel.Calibration,
            ClippedShare = channel.ClippedShare,
            MissingSamples = (int)OutputCount(channel.MissingSamples, fromHz, toHz),
        };
    }

    internal static long OutputCount(long inputCount, int fromHz, int toHz) => ((inputCount * toHz) + fromHz - 1) / fromHz;

    /// <summary>Takes the next 1 to <see cref="MaxBlock"/> samples.</summary>
    internal void Push(ReadOnlySpan<float> block)
    {
        _remaining -= block.Length;
        if (_final is null)
        {
            block.CopyTo(Output.AsSpan(_written));
            _written += block.Length;
            return;
        }

        if (_thinning is not null)
        {
            block = _thinned.AsSpan(0, _thinning.Process(block, _remaining == 0, _thinned));
        }

        _written += _final.Process(block, _remaining == 0, Output.AsSpan(_written));
    }
}
