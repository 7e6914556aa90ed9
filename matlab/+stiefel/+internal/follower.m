function handle = follower(fitted, operation, times, varargin)
% Returns a function of points, which have as many parameters as these times.
  width = size(times, 2);
  if isvector(times)
    width = 1;
  end
  handle = @(at) stiefel.internal.only(stiefel.internal.ask(fitted, operation, ...
    stiefel.internal.numbers(at, 'at', width), varargin{:}));
end
