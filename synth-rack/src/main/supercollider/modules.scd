// The rack's own SynthDefs. To compile them into the file that colla carries:
//
//   sclang synth-rack/src/main/supercollider/modules.scd [FILE]
//
// A module is an ordinary SynthDef that works on `bus`. colla adds the fades to it as it loads it,
// gives `channels` the width of the track, and turns the score's decibels into `amp`.
(
var defs = List.new;
var define = { |name, graph| defs.add(SynthDef(name, graph)) };

// A lag that is long enough to smooth the steps of a curve or an LFO.
var smooth = { |name, value| NamedControl.kr(name, value, 0.03, true) };

// The same, clipped to bounds. Clipping comes first, so the lag recovers quickly from a wild value.
var within = { |name, value, low, high| NamedControl.kr(name, value).clip(low, high).lag(0.03) };

// Saw and Pulse divide by their frequency and by their count of harmonics, so neither may be 0.
var pitch = { \freq.kr(440).abs.clip(0.01, SampleRate.ir * 0.49).lag(0.03) };

// Beyond this many turns a float is too coarse to tell one loudspeaker from the next.
var turns = { |name| within.(name, 0, -1e5, 1e5) };

var source = { |name, graph|
	define.(name, { Out.ar(\bus.kr(0), graph.value * smooth.(\amp, 0.1)) })
};

var effect = { |name, mix, graph|
	define.(name, {
		// One NaN would stay in a filter or a delay for ever.
		var dry = Sanitize.ar(In.ar(\bus.kr(0)));
		var wet = graph.(dry);
		ReplaceOut.ar(\bus.kr(0), (dry + (wet - dry * within.(\mix, mix, 0, 1))) * smooth.(\amp, 1));
	})
};

// An effect that is put into a sounding track starts in mid-wave, and would echo that as a click.
var eased = { |dry| dry * Line.ar(0, 1, 0.01) };

// Puts a sound between two of any number of loudspeakers, which are counted from 0. One voice
// takes the even ones and one the odd, so each changes its bus only while it is silent.
var between = { |writer, sound, place|
	[place.round(2), (place / 2).floor * 2 + 1].do { |speaker|
		writer.ar(\bus.kr(0) + (speaker % \channels.kr(2)), sound * cos(place - speaker * 0.5pi))
	}
};
var across = { |pos| pos.clip(-1, 1) + 1 / 2 * (\channels.kr(2) - 1) };

// First-order ambisonics (W, X, Y, Z). Angles are in turns, clockwise from the front.
var encode = { |sound, azimuth, elevation = 0|
	var flat = cos(elevation * 2pi);
	sound * [0.5.sqrt, cos(azimuth * 2pi) * flat, sin(azimuth * -2pi) * flat, sin(elevation * 2pi)]
};

// NAME.b replaces NAME in an ambisonic group.
var panner = { |name, place, azimuth|
	define.(name, {
		var sound = In.ar(\bus.kr(0));
		ReplaceOut.ar(\bus.kr(0), DC.ar(0));
		between.(Out, sound, place.(turns.(\pos)));
	});
	define.(name ++ ".b", {
		ReplaceOut.ar(\bus.kr(0), encode.(In.ar(\bus.kr(0)), azimuth.(turns.(\pos))))
	});
};

var grain = { |name, graph|
	var shaped = {
		var attack = \attack.ir(0.5).clip(0.001, 0.999);
		var shape = Env([0, 1, 0], [attack, 1 - attack], \sine);
		graph.value * EnvGen.ar(shape, 1, \amp.ir(0.1), 0, \dur.ir(0.05), Done.freeSelf)
	};
	define.(name, { between.(OffsetOut, shaped.value, across.(\pos.ir(0))) });
	define.(name ++ ".b", { OffsetOut.ar(\bus.kr(0), encode.(shaped.value, \pos.ir(0) / 4)) });
};

var play = { |channels, loop|
	var buf = \buf.kr(0);
	var rate = within.(\rate, 1, -1000, 1000) * BufRateScale.kr(buf);
	PlayBuf.ar(channels, buf, rate, 1, \start.ir(0).clip(-1e5, 1e5) * BufSampleRate.kr(buf), loop)
};

// Adds a sound to a bus, with no delay and no change to an ordinary one. What is not a number
// counts as silence, and so does a channel while it is 40 dB over full scale. The sum on a hardware
// output is clipped at full scale.
var guarded = { |out, sound|
	var sane = Sanitize.ar(sound);
	var sum = In.ar(out, sound.size.max(1)) + (sane * (PeakFollower.ar(sane, 0.998) < 100));
	ReplaceOut.ar(out, sum.clip2((out >= NumOutputBuses.ir) * 1e4 + 1));
};

// The level of a link, which joins a track to its group or a group to the outputs. It uses Slew,
// since an envelope misses a gate that closes in its first block. The fade-in starts a block early,
// since Line's first output is already one step along.
var link = { |sound|
	var gate = \colla_gate.kr(1);
	var open = Slew.kr(gate, 1000, \colla_fall.kr(0.03).reciprocal);
	var rise = \colla_rise.ir(0.005), lead = ControlDur.ir;
	var risen = Line.kr(lead.neg, rise, lead + rise).max(0) / rise;
	FreeSelf.kr(Delay1.kr(open <= 0));
	guarded.(\out.kr(0), sound * (sin(open * risen * 0.5pi) * smooth.(\gain, 1)));
};

var path = thisProcess.argv.first ?? {
	thisProcess.nowExecutingPath.dirname +/+ "../resources/org/colla/synthdef/modules.scsyndef"
};

source.("Sine", { SinOsc.ar(smooth.(\freq, 440)) });
source.("Saw", { Saw.ar(pitch.value) });
source.("Pulse", { Pulse.ar(pitch.value, within.(\width, 0.5, -1000, 1000)) });
source.("FM", {
	var freq = within.(\freq, 440, -1e6, 1e6);
	PMOsc.ar(freq, freq * within.(\ratio, 2, -1e6, 1e6), within.(\index, 1, -1e6, 1e6))
});
source.("Noise", { LinXFade2.ar(WhiteNoise.ar, PinkNoise.ar, within.(\pink, 0, 0, 1) * 2 - 1) });
source.("Input", {
	var wanted = \input.kr(0).floor;
	var input = wanted.clip(0, NumInputBuses.ir - 1);
	In.ar(NumOutputBuses.ir + input) * (absdif(wanted, input) < 1) * (NumInputBuses.ir > 0)
});
source.("Sampler", { play.(1, \loop.kr(0)) });
source.("StereoSampler", { play.(2, \loop.kr(0)) });

grain.("Grain", { SinOsc.ar(\freq.ir(440)) });
grain.("SoundGrain", { play.(1, 0) });

// These filters blow up once freq / q reaches half the sample rate, so q is raised short of that.
// At a low cutoff the last two store much energy, which a sudden rise would release as a burst.
// So their cutoff's period shrinks by no more than 0.15 s a second.
[LowPass: RLPF, HighPass: RHPF, BandPass: BPF].pairsDo { |name, filter|
	effect.(name, 1, { |dry|
		var top = SampleRate.ir * 0.375;
		var freq = within.(\freq, 1000, 10, top);
		if(name != \LowPass) { freq = Slew.kr(freq.reciprocal, 1000, 0.15).reciprocal };
		filter.ar(dry, freq, within.(\q, 0.7, 0.1, 1000).reciprocal.min(top / freq))
	})
};
effect.("RingMod", 1, { |dry| dry * SinOsc.ar(smooth.(\freq, 100)) });
effect.("Flanger", 0.5, { |dry|
	var sweep = SinOsc.ar(smooth.(\rate, 0.2)).range(0, 1) * within.(\depth, 0.5, 0, 1);
	var fed = LocalIn.ar(1) * within.(\feedback, 0.3, -0.95, 0.95);
	var wet = DelayC.ar(dry + fed, 0.012, sweep * 0.01 + 0.001);
	LocalOut.ar(wet);
	wet
});
effect.("Delay", 0.3, { |dry|
	var time = \time.kr(0.3).clip(0.001, 2).lag(0.2);
	CombC.ar(eased.(dry), 2, time, within.(\decay, 2, -1e6, 1e6))
});
effect.("Reverb", 0.3, { |dry|
	FreeVerb.ar(eased.(dry), 1, within.(\room, 0.8, 0, 1), within.(\damp, 0.5, 0, 1))
});

panner.("Pan", across, { |pos| pos / 4 });
panner.("Ring", { |pos| pos * \channels.kr(2) }, { |pos| pos });
define.("Encode", {
	var sound = In.ar(\bus.kr(0));
	ReplaceOut.ar(\bus.kr(0), encode.(sound, turns.(\azimuth), turns.(\elevation)))
});

// With a step of 0, one input channel is copied to every output.
[1, 2, 4, 8].do { |width|
	define.("colla.link" ++ width, {
		link.(Array.fill(width, { |i| In.ar(\step.ir(1) * i + \in.kr(0)) }))
	})
};

// The decoder for one loudspeaker of a ring: a cardioid that points at it.
define.("colla.decode", {
	var angle = \azimuth.ir(0) * 2pi;
	link.((In.ar(\in.kr(0), 3) * [2.sqrt, cos(angle), sin(angle.neg)]).sum / 2)
});

define.("colla.end", { Line.kr(0, 0, \after.ir(0.1), doneAction: Done.freeGroup) });

// Reports the server's resources to colla when it logs in.
define.("colla.size", {
	var size = [NumAudioBuses.ir, NumBuffers.ir, NumOutputBuses.ir, NumInputBuses.ir];
	FreeSelf.kr(Impulse.kr(0));
	SendReply.kr(Impulse.kr(0), '/colla.size', size);
});

File.use(path, "wb", { |file| defs.asArray.writeDef(file) });
0.exit;
)
