using System;
using HeartSynth.Core.Link;
using HeartSynth.Firmware.Adc;
using HeartSynth.Firmware.Boards;

namespace HeartSynth.Firmware.Link
{
    /// <summary>The vest's end of the protocol. A request that comes twice is done once, and gets the same answer again.</summary>
    internal sealed class LinkServer
    {
        // Well under the time after which a host sends again.
        private const long StaleMicroseconds = 200_000;

        // Nobody can ask for an announcement again, and a host that misses one gives up on a vest that is only busy.
        private const int AnnouncementCopies = 3;

        private readonly Board _board;
        private readonly FrameDecoder _decoder;
        private readonly byte[] _input = new byte[FrameDecoder.AppendBytes];
        private long _heardAt;
        private Frame? _lastRequest;
        private byte[] _lastAnswer = new byte[0];

        // 0, which no host uses, unless a request is being done.
        private int _sequence;

        public LinkServer(Board board)
        {
            _board = board;
            _decoder = new FrameDecoder(Protocol.MaxRequestBytes, board.Checksum);
        }

        /// <summary>Answers the requests that have come. False if the line was silent.</summary>
        public bool Poll(Requests requests)
        {
            int count = _board.Serial.Read(_input, 0, _input.Length);
            if (count == 0)
            {
                if (_board.Clock.Microseconds() - _heardAt > StaleMicroseconds)
                {
                    _decoder.Clear();
                }

                return false;
            }

            _decoder.Append(_input, count);
            for (Frame? frame = _decoder.Next(); frame != null; frame = _decoder.Next())
            {
                // Our own frames come back when the two wires touch.
                if (frame.Type < FrameType.Done)
                {
                    _board.Serial.Write(Answer(frame, requests));
                }
            }

            _heardAt = _board.Clock.Microseconds();
            return true;
        }

        /// <summary>Tells any host that the vest will not listen for about this long.</summary>
        public void Announce(Stage stage, int expectedMs)
        {
            byte[] frame = Encode(FrameType.Working, _sequence, new ByteWriter().WriteByte((int)stage).WriteInt(expectedMs));
            for (int i = 0; i < AnnouncementCopies; i++)
            {
                _board.Serial.Write(frame);
            }
        }

        private byte[] Answer(Frame request, Requests requests)
        {
            if (request.IsDamaged)
            {
                return Encode(FrameType.Resend, request.Sequence, new ByteWriter());
            }

            if (_lastRequest == null || request.Sequence != _lastRequest.Sequence || request.Crc != _lastRequest.Crc)
            {
                _sequence = request.Sequence;
                _lastAnswer = Do(request, requests);
                _lastRequest = request;
                _sequence = 0;
            }

            return _lastAnswer;
        }

        private byte[] Do(Frame request, Requests requests)
        {
            try
            {
                return request.Version == Protocol.Version
                    ? Encode(FrameType.Done, _sequence, requests.Do(request.Type, new ByteReader(request.Payload)))
                    : Refuse(Refusal.OtherVersion, "");
            }
            catch (RefusedException refused)
            {
                return Refuse(refused.Refusal, refused.Detail);
            }
            catch (AdcException error)
            {
                return Refuse(Refusal.AdcFailed, error.Message);
            }
            catch (FormatException error)
            {
                return Refuse(Refusal.BadRequest, error.Message);
            }
            catch (Exception error)
            {
                return Refuse(Refusal.FirmwareError, "Its firmware threw " + error.GetType().FullName);
            }
        }

        private byte[] Refuse(Refusal refusal, string detail) =>
            Encode(FrameType.Refused, _sequence, new ByteWriter().WriteByte((int)refusal).WriteText(detail));

        private byte[] Encode(FrameType type, int sequence, ByteWriter payload) =>
            new Frame(type, sequence, payload.ToArray()).Encode(_board.Checksum);
    }
}
