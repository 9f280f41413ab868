using System;
using HeartSynth.Firmware.Adc;

namespace HeartSynth.Firmware.Acquisition
{
    /// <summary>
    /// Keeps samples in their places in time, and draws a straight line across each gap: holding the last value would end in a step,
    /// which sounds like a click. At 2 kSPS it holds only a window, which the decimator drains.
    /// </summary>
    internal sealed class Timeline
    {
        /// <summary>The capture at 1 kHz; null where a channel is off.</summary>
        public readonly int[]?[] Output = new int[]?[AdcFrame.Channels];

        /// <summary>At the ADC's rate.</summary>
        public readonly int Wanted;

        /// <summary>Where the unpacker writes. Channels that are off share one array.</summary>
        public readonly int[][] Window = new int[AdcFrame.Channels][];

        private readonly int _channelMask;
        private readonly int _sampleCount;
        private readonly bool _halving;
        private int _filled;
        private int _gap;
        private int _placed;
        private int _produced;

        public Timeline(AdcRate rate, int sampleCount, int channelMask)
        {
            _channelMask = channelMask;
            _sampleCount = sampleCount;
            _halving = rate == AdcRate.TwoKilohertz;
            Wanted = SamplesNeeded(rate, sampleCount);
            Resize((_halving ? Bursts.MaxFrames : sampleCount) + Bursts.MaxFrames);
            for (int channel = 0; channel < AdcFrame.Channels; channel++)
            {
                Output[channel] = !IsOn(channel) ? null : _halving ? new int[sampleCount] : Window[channel];
            }
        }

        public bool IsFull => _placed >= Wanted;

        /// <summary>How many of the ADC's samples make <paramref name="sampleCount"/> at 1 kHz.</summary>
        public static int SamplesNeeded(AdcRate rate, int sampleCount) =>
            rate == AdcRate.TwoKilohertz ? (2 * sampleCount) + HalfBand.Overlap : sampleCount;

        public void Rewind() => _filled = _gap = _placed = _produced = 0;

        /// <summary>Leaves a gap, and returns how much of it lies inside the capture.</summary>
        public int Skip(int count)
        {
            int inside = IsFull ? 0 : count < Wanted - _placed ? count : Wanted - _placed;
            _gap += inside;
            _placed += inside;
            return inside;
        }

        /// <summary>Makes room for one transfer's samples, and returns the index of the first.</summary>
        public int Open()
        {
            if (_halving && _filled + _gap + Bursts.MaxFrames > Window[0].Length)
            {
                Resize(_filled + _gap + Bursts.MaxFrames);
            }

            return _filled + _gap;
        }

        /// <summary>Accepts the samples written since <see cref="Open"/>.</summary>
        public void Close(int count)
        {
            if (count > 0)
            {
                _placed += count;
                Advance(count);
            }
        }

        /// <summary>Fills a gap that nothing followed with the last value.</summary>
        public void Finish()
        {
            // A window at a time, so that a capture that died early needs no more memory than a whole one.
            for (int left = _gap; left > 0; left -= Bursts.MaxFrames)
            {
                _gap = (left < Bursts.MaxFrames ? left : Bursts.MaxFrames) - 1;
                int last = Open();
                foreach (int[] samples in Window)
                {
                    samples[last] = _filled > 0 ? samples[_filled - 1] : 0;
                }

                Advance(1);
            }
        }

        private bool IsOn(int channel) => ((_channelMask >> channel) & 1) != 0;

        private void Advance(int count)
        {
            for (int channel = 0; _gap > 0 && channel < AdcFrame.Channels; channel++)
            {
                Bridge(Window[channel], _filled, _gap);
            }

            _filled += _gap + count;
            _gap = 0;
            if (_halving)
            {
                Drain();
            }
        }

        private static void Bridge(int[] samples, int start, int count)
        {
            int after = samples[start + count];
            int before = start > 0 ? samples[start - 1] : after;
            long rise = after - before;
            for (int i = 1; i <= count; i++)
            {
                samples[start + i - 1] = before + (int)(rise * i / (count + 1));
            }
        }

        private void Drain()
        {
            int count = (_filled - HalfBand.Overlap) / 2;
            count = count < _sampleCount - _produced ? count : _sampleCount - _produced;
            if (count <= 0)
            {
                return;
            }

            _filled -= 2 * count;
            for (int channel = 0; channel < AdcFrame.Channels; channel++)
            {
                int[]? output = Output[channel];
                if (output != null)
                {
                    HalfBand.Decimate(Window[channel], output, _produced, count);
                    Array.Copy(Window[channel], 2 * count, Window[channel], 0, _filled);
                }
            }

            _produced += count;
        }

        private void Resize(int length)
        {
            int[]? unused = null;
            for (int channel = 0; channel < AdcFrame.Channels; channel++)
            {
                int[] samples = IsOn(channel) ? new int[length] : unused ??= new int[length];
                if (_filled > 0)
                {
                    Array.Copy(Window[channel], samples, _filled);
                }

                Window[channel] = samples;
            }
        }
    }
}
