function fit = with_followers(fit, fitted, times)
% Adds the functions that an interpolant and a regression share.
  for operation = {'at', 'velocityAt', 'angularVelocityAt'}
    fit.(operation{1}) = stiefel.internal.follower(fitted, operation{1}, times);
  end
  fit.operators = @(A) stiefel.internal.follower(fitted, 'operators', times, stiefel.internal.matrices(A, 'operators'));
  fit.coefficients = @(C) stiefel.internal.follower(fitted, 'coefficients', times, ...
    stiefel.internal.matrices(C, 'coefficients'));
end
