function found = find_center(frames, options, is_median, wants_report)
% Without its report, what is in doubt about a centre comes as a warning.
  [session, own] = stiefel.internal.configure(options, 'weights', [], 'start', []);
  found = stiefel.internal.of_set(session, 'center', frames, is_median, ...
    stiefel.internal.numbers(own.weights, 'weights'), ...
                 stiefel.internal.matrices(own.start, 'start'), wants_report);
end
