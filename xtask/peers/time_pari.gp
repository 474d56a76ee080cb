\\ Prints the least time for the real roots of `polys`, in seconds, and their number.
\\ The clock ticks in milliseconds, so a short job is repeated.
default(realbitprecision, 64);
once() = sum(i = 1, #polys, #polrootsreal(polys[i]));
start = getwalltime(); best = oo;
{for (run = 1, 9,
  before = getwalltime(); repeats = 0;
  until (getwalltime() - before >= 50, count = once(); repeats++);
  best = min(best, (getwalltime() - before) / repeats);
  if (getwalltime() - start > 1000, break))}
printf("%.6f %d\n", best / 1000, count);
