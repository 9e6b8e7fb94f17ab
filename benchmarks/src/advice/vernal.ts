import { AfterReturning, Around, Aspect, type ProceedingJoinPoint } from '@vernal/aop';
import { AnnotationConfigApplicationContext } from '@vernal/core';
import { AspectsOn } from './aspects-on.js';
import { type Advise, Calculator, counts } from './calculator.js';

@Aspect()
class Counting {
  @Around('execution(* oneAround(..))')
  only(call: ProceedingJoinPoint): unknown {
    counts.advice++;
    return call.proceed();
  }

  @Around('execution(* fiveArounds(..))')
  first(call: ProceedingJoinPoint): unknown {
    counts.advice++;
    return call.proceed();
  }

  @Around('execution(* fiveArounds(..))')
  second(call: ProceedingJoinPoint): unknown {
    counts.advice++;
    return call.proceed();
  }

  @Around('execution(* fiveArounds(..))')
  third(call: ProceedingJoinPoint): unknown {
    counts.advice++;
    return call.proceed();
  }

  @Around('execution(* fiveArounds(..))')
  fourth(call: ProceedingJoinPoint): unknown {
    counts.advice++;
    return call.proceed();
  }

  @Around('execution(* fiveArounds(..))')
  fifth(call: ProceedingJoinPoint): unknown {
    counts.advice++;
    return call.proceed();
  }

  @AfterReturning('execution(* afterReturning(..))')
  returned(): void {
    counts.advice++;
  }
}

export const advise: Advise = async () =>
  (await AnnotationConfigApplicationContext.create([AspectsOn, Counting, Calculator])).getBean(Calculator);
