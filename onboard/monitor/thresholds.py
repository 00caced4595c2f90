"""The monitor's thresholds, each with its unit and its reason. "sd" is standard deviations.

Each is one plain number, which the board's linker writes out in place. The defaults that a sensor file can change
are in `monitor.Settings`.
"""

# Measure: one sensor's average.

LONGEST_WINDOW = 48  # s: two periods of the longest swell
SHORTEST_HISTORY = 4  # s of readings before a mean says anything
SPIKE = 0.1  # m beyond the waves, at which a lone reading is dropped: no ship sinks so fast
SPIKE_WAVES = 4  # times the scatter, which no crest exceeds
OFTEN_MS = 1500  # ms: readings further apart take short waves for slow change; at twice this, any wave
MEDIAN_SECONDS = 13  # s of readings from which a median can tell a lift of cargo from a wave
SCATTER_SECONDS = 30  # s over which the scatter is taken: three usual waves
SEA_PERIOD = 9.0  # s: the longest wave that is allowed for, unless a longer one shows
YOUNG_PERIOD = 16.0  # s: the swell that is assumed until one can be timed
LONGEST_PERIOD = 25.0  # s: the longest ocean swell
SWELL_SECONDS = 20  # s of readings from which a swell can be timed
SEA_SCATTER = 0.015  # m of scatter from which a longer swell is looked for: three times a gauge's noise
LEAST_LEAK = 0.015  # share of the waves that the longest average still lets through
MOST_LEAK = 0.6  # share of them that the shortest lets through
CALM_WINDOW = 6  # s: short, so that a change shows at once
WAVE_WINDOW = 30  # s: it passes under 3 % of a wave of 15 s
WINDOW_PER_SCATTER = 500  # s per m: 5 cm of scatter calls for the whole window
WINDOW_PER_RIPPLE = 2000  # s per m that the average still lets through

# Measure: the waterline.

GAUGE_ACCURACY = 0.005  # m, 1 sd: a usual draft gauge, once calibrated
HEEL_ACCURACY = 0.1  # degrees, 1 sd: a usual inclinometer
TRIM_ACCURACY = 0.05  # degrees, 1 sd: the same, over its smaller range
KNOWN_DRAFT = 0.05  # m, 1 sd: a draft or trim that is fixed no better is not measured
KNOWN_SIDE = 0.02  # m, 1 sd: the same for heel, at the ship's side
KNOWN_HOG = 0.03  # m, 1 sd: the same for hog
SETTLED_ERROR = 0.004  # m left by waves, below which a part of a window will do: less than a gauge's error
HOG_SECONDS = 60  # s over which the hog is learnt: a hull bends slowly
COMMON_ERROR = 0.002  # m, 1 sd: of the tables, and of every gauge's calibration
LINEAR_DRAFT = 0.02  # m over which TPC and MCT carry the last weighing on, which spares the tables
PAIR_ACCURACY = 0.002  # m of head on each sensor of a pair, which is 20 Pa
DENSITY_SMOOTHING = 60  # updates: the water changes more slowly than that
LIGHTEST_WATER = 0.99  # t/m3: fresh water at 45 °C; less would explain any overload
DRY = 0.015  # m: a tank's gauge that reads less says only that the liquid is no higher
NOTICED = 5.0  # per cent of a tank: a gauge that differs less from the entry is within the crew's rounding

# Measure: a trend, and a sudden weight.

FORECAST_ORDER = 12  # s of the past that predict the next: more than a usual wave
FORECAST_MEMORY = 200  # s over which the sea is learnt: some twenty waves
LEARNING = 25  # s before a miss says anything: twice the order
LEAST_MISS = 0.003  # m, 1 sd: a gauge's own noise
UNUSUAL = 3.0  # sd of a miss that widens the uncertainty: once in 400 by chance
STEP_LIMIT = 4.2  # sd of a miss that ends the all-clear: once in ten hours by chance
WAVE_BAND = 4.5  # times the median wave, which no crest reaches
LEAST_CREST = 0.02  # m added to a crest, for a ripple in calm water

# Measure: sensors compared with each other.

OUTLYING = 4.0  # sd from what the others give: once in 16 000 by chance
LEAST_OUTLIER = 0.03  # m: less may be the hull's shape, or a calibration
LENGTHS_PER_HOG = 250  # Lpp over the greatest hog that a hull would stand
LEAST_REDUNDANCY = 0.02  # share of a reading that the others must check before it is tested
CLEAR_LEAD = 6.0  # chi-square: the likeliest outlier is 20 times likelier than the next
READMIT_MS = 10000  # ms of agreement before an outlier is taken back: longer than a wave
FROZEN_MS = 60000  # ms without a change: slow loading moves a coarse gauge's last digit sooner
MOVED = 0.025  # m: more than the last digit of a coarse gauge
TURNED = 0.5  # degrees: the same for an inclinometer
WAVY = 0.03  # m of scatter, which no gauge of the same kind can miss
HALTED_MS = 8000  # ms without a change in waves: no crest is so flat
WAVES_BEFORE = 20  # s of waves that must have come before it: two of them
LEAST_SWING = 0.003  # m in a second that counts as a wave: more than noise
HALTED_WAVE = 0.04  # m from trough to crest, below which the water may just have gone calm
CHANGE_MS = 3000  # ms: changes this far apart are movement, and not one jump
STILL_MS = 6000  # ms without a change, while another reading moves, after which a gauge has no vote
AWASH = 0.25  # m of water over a gauge, within which waves may uncover it

# Measure: under way.

STILL_UNDER_WAY = 0.7  # share of `under_way_speed` at which it ends, so that the mode does not flicker
SQUAT = 0.0135  # m per knot²: the speed's head, v² / 2g, as the most that the flow does to a gauge
STRONGEST_CURRENT = (
    6.0  # knots: no ship works cargo in a stronger stream, so a log that reads more is sailing
)
PASSAGE_DRAFT = 0.04  # share of the draft that a ship may gain under way: fresh water gives 2.5 %

# Reconcile: weight and trim.

HYSTERESIS = 0.7  # share of its tolerance at which a mismatch ends, so that it does not flicker
REST_MS = 15000  # ms without a change of weight that count as rest: longer than a crane's quickest cycle
FURTHEST_ARM = 0.65  # share of Lpp from midships at which a weight can still be aboard
IDLE_SHARE = 0.01  # share of a row below which its work has not begun: the rest is noise
HOLD_MS = 2000  # ms added to the window after an entry, for readings on their way
LATE_DECAY = 0.93  # share left each second of weight that is late to show: a tenth after a window
BEGUN = 0.1  # share of a row from which the drafts have plainly followed it
NEARLY_DONE = 0.9  # share beyond which they may only have reached its limit
LENGTHS_PER_PLACE = 8  # Lpp over the distance within which weight lies in a step's place: half a hold
LIQUID_SLOPE = 0.1  # share of a tank's length by which liquid may lie to one end: it levels itself
MOST_SPACES = 4  # spaces that are checked in full as the worst case: the rest cost less GM
RECHECK_MS = 5000  # ms between checks of other orders of work, which cost an assessment each
WORTH_TRYING = 0.003  # m of KG that another order must add: less changes no margin
MOST_UNDONE = 8  # edits within one step whose beliefs are kept for an undo: few, for the board's heap

# Reconcile: heel and GM.

LEAST_GM = 0.15  # m: with less, a moment that nobody could notice would count as a list
OFF_CENTRE = 0.02  # m of TCG from which the order of a step's rows can heel the ship
LIST_ERROR = 0.15  # share of an entered moment allowed for its estimated centres
LEAST_LIST = 0.002  # tangent of a list that is worth a new assessment: an inclinometer's error
TELLING_LIST = 0.003  # tangent of an entered list from which a greater one says something of GM
LEAST_HEEL = 0.0035  # tangent of the least heel in a test, 0.2°: twice an inclinometer's error
VALID_CHANGE = 0.02  # share of the displacement after which a test that agreed is of another condition
MOMENT_ERROR = 0.08  # share of an entered moment, and of the heel that it causes
STOWAGE_ERROR = 0.005  # share of the breadth by which cargo that came meanwhile may lie off its place
LEAST_DIFFERENCE = 0.03  # m of GM: no test on deck is better
SAME_WEIGHT = 0.001  # share of the displacement within which an edit only corrects heights
HEEL_HELD = 0.8  # share of a test's widest heel: below it the ship is coming back
NOTICEABLE_ROLL = 2.0  # degrees from side to side at which timing begins: less than any roll that counts
LEAST_ROLL = 1.5  # degrees to either side: less may be the waves' doing
LEAST_WAVE = 0.03  # m: lower waves do not force a roll
CYCLES = 4  # rolls that must be alike: fewer can be so by chance
REGULAR = 0.15  # share by which periods may differ and be the same
ROLL_TOLERANCE = 0.35  # share of GM: the radius of gyration is seldom known to better than 15 %
REPORTED_MS = 15000  # ms for which an inclinometer's own period must hold: more than one roll

# Decide: alarms and warnings.

CLEAR_MS = 10000  # ms without its cause before an alarm is over: longer than a wave
FAULT_DELAY = 4.0  # s of a sensor's fault before its alarm, as NAMUR NE 43 has it
WINDOW_PER_DELAY = 15  # s of window that call for one `alarm_delay`, so that it doubles in waves
STALLED_DELAY = 2  # s before the alarm where work has stopped: the wait for rest has been the delay
NEAR_THE_LINE = 0.03  # m from the load line at which its warning is urgent at any rate of loading
PLAN_ERROR = 0.05  # share of what is to go that may be an error of TPC, in the load line's warning
SAMPLE_MS = 10000  # ms between the samples of a step's rate
SAMPLES = 7  # samples, so that the rate is that of the last minute
FRESH_BREEZE = 16  # knots, Beaufort 5, from which the wind is named as a cause of heel
