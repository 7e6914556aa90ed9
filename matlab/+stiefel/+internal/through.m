function [values, fitted] = through(operation, frames, times, options)
% Fits an interpolant, or cross-validates one, from the options that both take.
  names = {'scheme', '', 'velocities', [], 'angularvelocities', [], 'axes', ''};
  fits = strcmp(operation, 'interpolant');
  if fits
    names = [names, {'extrapolate', false}];
  end
  [session, own] = stiefel.internal.configure(options, names{:});
  if isempty(own.angularvelocities) ~= isempty(own.axes) || ~(isempty(own.axes) || isempty(own.velocities))
    stiefel.internal.refuse(['angularVelocities takes the place of velocities, and goes with ' ...
                             'the axes that they are in: body, as for a gyroscope, or space.']);
  end
  if ~isempty(own.axes)
    own.velocities = own.angularvelocities;
  end
  more = {};
  if fits
    more = {isequal(own.extrapolate, true), stiefel.internal.matrices([], 'lengthScales')};
  end
  [values, fitted] = stiefel.internal.of_set(session, operation, frames, ...
    stiefel.internal.numbers(times, 'times', 1), stiefel.internal.word(own.scheme, 'scheme'), ...
    stiefel.internal.matrices(own.velocities, 'velocities'), stiefel.internal.word(own.axes, 'axes'), more{:});
end
