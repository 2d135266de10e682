/** The error with which the server refuses a request. It holds an HTTP status and a message for the visitor. */
import { InputError } from '../input-error.js';

export class HttpRefusal extends Error {
  constructor(
    readonly statusCode: number,
    message: string,
  ) {
    super(message);
  }
}

export function refusal(statusCode: number, message: string): HttpRefusal {
  return new HttpRefusal(statusCode, message);
}

/** Gives the status of a refusal, for showing it on the form that caused it. Any other error is thrown again. */
export function statusOf(error: unknown): number {
  if (error instanceof InputError) return 400;
  if (error instanceof HttpRefusal) return error.statusCode;
  throw error;
}
