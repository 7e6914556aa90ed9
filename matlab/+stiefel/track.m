function found = track(frames, varargin)
% TRACK  Follows modes through a sweep.
%
%   found = stiefel.track(frames, ...)
%
% The fields are the frames, each aligned to the one before by order and signs unless
% 'align' says otherwise, the changes that did so, and each match's clarity, from 0 to 1.
%
% See also stiefel.options.

  found = stiefel.internal.of_set(stiefel.internal.configure(varargin), 'track', frames);
end
