import { Component, Value } from '@vernal/core';

@Component()
export class Policy {
  @Value('${refund.limit}') readonly refundLimit!: number;
}
